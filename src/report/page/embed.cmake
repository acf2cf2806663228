# Writes OUTPUT, a C++ file that holds page.html with the style and the scripts that it links to.

file(READ ${CMAKE_CURRENT_LIST_DIR}/page.html page)
file(GLOB parts RELATIVE ${CMAKE_CURRENT_LIST_DIR} ${CMAKE_CURRENT_LIST_DIR}/*.css ${CMAKE_CURRENT_LIST_DIR}/*.js)
foreach(part IN LISTS parts)
  file(READ ${CMAKE_CURRENT_LIST_DIR}/${part} text)
  string(REPLACE "<link rel=\"stylesheet\" href=\"${part}\">" "<style>\n${text}</style>" page "${page}")
  string(REPLACE "<script src=\"${part}\"></script>" "<script>\n${text}</script>" page "${page}")
endforeach()
file(WRITE ${OUTPUT} "#include <string_view>
namespace drillpath {
std::string_view page_template() { return R\"page(${page})page\"; }
}
")
