#include "io/ais/ais_file.hpp"

#include <fmt/core.h>

#include <array>

#include "io/ais/ais_json.hpp"
#include "io/ais/ais_table.hpp"
#include "io/ais/nmea_log.hpp"
#include "io/text/table.hpp"
#include "io/text/values.hpp"

namespace searoom {
namespace {

enum class AisFormat { unknown, log, table, json, json_within_text };

/// Kinds of file in which AIS is handed out, but which are not read. None for any other.
std::optional<std::string_view> foreign_format(std::string_view head) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> formats{
      {{"PAR1", "a Parquet file"},
       {"SQLite format 3", "a database"},
       {"<?xml", "XML"},
       {"\xD0\xCF\x11\xE0", "a spreadsheet's own file"},
       {"7z\xBC\xAF", "a 7z archive"},
       {"Rar!", "a RAR archive"}}};
  for (const auto& [mark, name] : formats) {
    if (head.starts_with(mark)) return name;
  }
  return std::nullopt;
}

/// A log may begin in the middle of a line, or with a receiver's banner, so most of its lines decide.
AisFormat ais_format_of(std::string_view head) {
  constexpr std::size_t header_lines = 50;
  constexpr std::size_t telling_lines = 20;
  if (opens_json_document(head)) return AisFormat::json;
  std::size_t sentences = 0;
  std::size_t objects = 0;
  for (std::size_t number = 0; !head.empty() && sentences + objects < telling_lines; ++number) {
    const std::size_t end = std::min(head.find_first_of("\r\n"), head.size() - 1) + 1;
    std::string_view line = trimmed(head.substr(0, end));
    head.remove_prefix(end + (head.substr(end - 1).starts_with("\r\n") ? 1 : 0));
    if (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
    const bool may_be_header = number < header_lines && sentences + objects == 0 && !line.starts_with('#');
    if (line.starts_with('{') && line.ends_with('}')) {
      ++objects;
    } else if (has_ais_sentence(line)) {
      ++sentences;
    } else if (may_be_header && (line == "{" || line == "[" || line.starts_with("[{"))) {
      return AisFormat::json_within_text;
    } else if (may_be_header && !line.ends_with('}') && plain(line).find("mmsi") != std::string::npos) {
      return AisFormat::table;
    }
  }
  if (sentences + objects == 0) return AisFormat::unknown;
  return objects >= sentences ? AisFormat::json : AisFormat::log;
}

void read_ais_text(Lines lines, AisTally& tally, const AisVisitor& visit) {
  if (const auto format = foreign_format(lines.head())) {
    throw NoHeader(fmt::format("{}: it is {}; expected CSV, JSON or NMEA, which may be zipped", lines.name(), *format));
  }
  const AisFormat format = ais_format_of(lines.head());
  if (format == AisFormat::log) return read_nmea_log(std::move(lines), tally, visit);
  if (format == AisFormat::json) return read_ais_json(std::move(lines), tally, visit);
  if (format == AisFormat::json_within_text)
    throw NoHeader(fmt::format("{}: other text comes before its JSON; remove it", lines.name()));
  if (trimmed(lines.head()).empty()) throw NoHeader(fmt::format("{}: it is empty", lines.name()));
  if (lines.head().find('\0') < lines.head().find_first_of("\r\n"))
    throw NoHeader(fmt::format("{}: it is not text; expected CSV, JSON or NMEA", lines.name()));
  read_ais_table(std::move(lines), tally, visit);
}

}  // namespace

AisTally read_ais(const std::filesystem::path& file, const AisVisitor& visit) {
  AisTally tally;
  for (Unpacker files(file); files.next();) {
    const std::string member = files.member();
    if (member.starts_with("xl/")) throw InputError(fmt::format("{}: it is a workbook; save it as CSV", file.string()));
    try {
      read_ais_text(Lines(files), tally, visit);
    } catch (const NoHeader& error) {
      if (member.empty()) throw;
      tally.skip("files of the archive that are not AIS");
      tally.remark(std::string_view(error.what()).substr(file.string().size() + std::string_view(": ").size()));
    }
  }
  if (tally.read == 0) throw InputError(fmt::format("{}: {}", file.string(), tally.text()));
  return tally;
}

}  // namespace searoom
