#ifndef LODE_CORE_SHARING_LIST_SEARCH_H_
#define LODE_CORE_SHARING_LIST_SEARCH_H_

#include <span>

#include "core/search/branch.h"
#include "core/sharing/link.h"
#include "core/sharing/search.h"

namespace lode::sharing {

// Runs the whole closure search. It works on item lists, whose size does not
// depend on how many items there are, and hands each branch to BitSearch as
// soon as its items are few.
void SearchFromRoot(Search& search, Branch& root,
                    std::span<const ListLink> links, ItemId item_count);

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_LIST_SEARCH_H_
