// Internal: not part of Lode's public interface.

// Scripts that print XML leave out escapes, and their meaning is plain all the
// same. Expat refuses such files, so they are mended first.

#ifndef LODE_CORE_IO_BYTES_XML_MEND_H_
#define LODE_CORE_IO_BYTES_XML_MEND_H_

#include <span>
#include <string>

namespace lode {

// Escapes each "&" that opens no entity, blanks what stands around the markup,
// and puts stand-ins for control characters. Lines keep their numbers.
void MendXml(std::string& xml);

// Puts the control characters back, and returns the start of `text` that holds
// the result.
std::span<char> WithoutStandIns(std::span<char> text);

}  // namespace lode

#endif  // LODE_CORE_IO_BYTES_XML_MEND_H_
