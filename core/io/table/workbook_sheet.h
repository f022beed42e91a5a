// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_TABLE_WORKBOOK_SHEET_H_
#define LODE_CORE_IO_TABLE_WORKBOOK_SHEET_H_

#include <absl/status/status.h>

#include "core/io/bytes/text.h"
#include "core/io/bytes/xml_reader.h"
#include "core/io/table/workbook_cells.h"

namespace lode {

// Writes a sheet's rows into `text`, as lines with tabs between the cells, and
// warns of the cells that have no value. `is_stale` if the workbook asks to be
// calculated anew when it is opened.
absl::Status ReadSheet(XmlReader& xml, const CellReader& cells, bool is_stale,
                       Text& text);

}  // namespace lode

#endif  // LODE_CORE_IO_TABLE_WORKBOOK_SHEET_H_
