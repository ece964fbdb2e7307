# Writes OUT, the definition of assets() in src/io/assets.hpp, from the FILES under ROOT.
set(entries "")
foreach(path IN LISTS FILES)
  file(READ ${ROOT}/${path} text)
  string(APPEND entries "    {\"${path}\", R\"searoom(${text})searoom\"},\n")
endforeach()
file(WRITE ${OUT} "#include \"io/assets.hpp\"

std::span<const searoom::Asset> searoom::assets() {
  static constexpr Asset all[] = {
${entries}  };
  return all;
}
")
