#include <array>

#include "formats/source.hpp"
#include "formats/table/matrix.hpp"
#include "formats/table/table.hpp"

namespace drillpath {

std::span<const Format> formats() {
  static constexpr std::array table{
      Format{"matrix", recognises_matrix, read_matrix},
      Format{"csv", recognises_table, read_table},
  };
  return table;
}

}  // namespace drillpath
