// Every format and every way of saving a file, each holding the same three requests.
#include <fmt/core.h>

#include <map>

#include "ssdvp/models/base/files.h"
#include "ssdvp/models/workload/stats/trace_stats.h"
#include "ssdvp/models/workload/text/words.h"
#include "ssdvp/tests/models/workload/support.h"

namespace ssdvp::workload {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr std::string_view three_requests =
    "R 4096+8192 @0; W 1048576+512 @1000000; R 0+4096 @3000000";

const std::string msr =
    "128166372000000000,web,0,Read,4096,8192,410\n"
    "128166372010000000,web,0,Write,1048576,512,93\n"
    "128166372030000000,web,0,Read,0,4096,77\n";
const std::string systor =
    "1456095145.250000,0.0008,R,2,4096,8192\n"
    "1456095146.250000,0.0008,W,2,1048576,512\n"
    "1456095148.250000,,R,2,0,4096\n";
const std::string alibaba =
    "7,R,4096,8192,1577808000000000\n7,W,1048576,512,1577808001000000\n7,R,0,4096,"
    "1577808003000000\n";
const std::string tencent =
    "1538323200,8,16,0,1063\n1538323201,2048,1,1,1063\n1538323203,0,8,0,1063\n";
const std::string spc = "0,8,8192,r,0.5\n0,2048,512,w,1.5\n0,0,4096,r,3.5\n";

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos;
       at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string widened(std::string_view text, std::string_view before, std::string_view after) {
  std::string wide;
  for (const char c : text) wide += std::string(before) + c + std::string(after);
  return wide;
}

std::string vscsi(std::uint64_t version) {
  std::string file;
  const auto put = [&](std::uint64_t value, int bytes) {
    for (int i = 0; i < bytes; ++i) file += static_cast<char>(value >> 8 * i);
  };
  // The command, bytes, sector and microseconds. INQUIRY is no request.
  for (const auto& [command, bytes, sector, us] : {std::array<std::uint64_t, 4>{0x28, 8192, 8, 7},
                                                   {0x12, 36, 0, 8},
                                                   {0x8a, 512, 2048, 1'000'007},
                                                   {0x08, 4096, 0, 3'000'007}}) {
    if (version == 2) put(command | version << 24, 4);
    for (const std::uint64_t word : {us, bytes, std::uint64_t{1}}) put(word, 4);
    if (version == 1) put(command | version << 24, 4);
    put(sector, 8);
    put(us, 8);
    if (version == 2) put(150, 8);
  }
  return file;
}

class TraceFormats : public WorkloadTest {
 protected:
  std::string tenant(std::string_view text, std::string_view keys = "") {
    scratch.write("t", text);
    return fmt::format("trace: {{path: t, {}}}", keys);
  }

  std::string packed(const std::string& program, std::string_view text) {
    return test::run_program({program, "-c", scratch.write("plain", text).string()}).out;
  }
};

TEST_F(TraceFormats, DetectsEachFormatThatShowsItsUnits) {
  const std::pair<std::string, std::string> samples[] = {
      {"msr", msr},
      {"systor", systor},
      {"alibaba", alibaba},
      {"tencent", tencent},
      {"spc", spc},
      {"blkreplay",
       "A notice of 2012\n\nstart ; sector; length ; op ; replay_delay=0 ; replay_duration=0\n"
       "  0.000000000 ; 8 ; 16 ; R ; 0.0 ; 0.0\n  1.000000000 ; 2048 ; 1 ; W ; 0.0 ; 0.0\n"
       "  3.000000000 ; 0 ; 8 ; RA ; 0.0 ; 0.0\n"},
      {"blkreplay",
       "0.000000000;8;16;R;0.0;0.0\n1.000000000;2048;1;W;0.0;0.0\n3.000000000;0;8;R;0.0;0.0\n"},
      {"fio",
       "fio version 3 iolog\n1 d add\n2 d open\n50 d read 4096 8192\n1000050 d write 1048576 512\n"
       "3000050 d read 0 4096\n3000060 d close\n"},
      {"fio",
       "fio version 2 iolog\n/d add\n/d open\n/d read 4096 8192\n/d wait 1000000 0\n"
       "/d write 1048576 512\n/d wait 99 0\n/d wait 2000000 0\n/d read 0 4096\n/d close\n"},
      {"blkparse",
       "  8,16  0  1  0.100000000  77  Q   R 8 + 16 [db]\n  8,16  0  2  0.200000000  77  D   R 8 + "
       "16 [db]\n"
       "  8,16  0  3  0.300000000   0  C   R 8 + 16 [0]\n  8,16  0  0  0.400000000   0  m   N cfq "
       "note\n"
       "  8,16  1  1  1.200000000  77  D  WS 2048 + 1 [db]\n  8,16  1  2  1.300000000  77  U   N "
       "[db] 1\n"
       "  8,16  1  3  3.200000000  77  D  RM 0 + 8 [db]\nCPU0 (8,16):\n Reads Queued: 1, 8KiB\n"},
      {"biosnoop",
       "Tracing...\nTIME(s) COMM PID DISK T SECTOR BYTES QUE(ms) LAT(ms)\n0.5 R 2 3 7 sda R 8 8192 "
       "0.01 0.20\n1.5 ? 0 sda WS 2048 512 0.00 0.10\n3.5 a b 7 sda R 0 4096 0.00 0.10\n"},
      {"fiu",
       "5000000000 7 Web Content 8 16 R 6 0 0cc175b9c0f1b6a831c399e269772661\n"
       "6000000000 7 a 2048 1 W 6 0 92eb5ffee6ae2fec3ad71c777531578f\n"
       "8000000000 7 a 0 8 R 6 0 4a8a08f09d37b73795649038408b5f33\n"},
      {"wpa",
       "Size (B),Min Offset,IO Type,Init Time (ms)\n\"8,192\",0x1000,Read,500.000000\n"
       "512,0x100000,Write,\"1,500.000000\"\n\"4,096\",0x0,Read,\"3,500.000000\"\n"},
      {"wpa",
       "IO Type;Init Time (µs);Size (B);Min Offset;Disk\nRead;999.000,000;8.192;0x1000;1\n"
       "Write;1.999.000,000;512;0x100000;1\nRead;3.999.000,000;4.096;0x0;1\n"},
      {"wpa",
       "IO Type\tInit Time (s)\tSize (B)\tMin Offset\nRead\t1,000000000\t8\u00a0192\t0x1000\n"
       "Write\t2,000000000\t512\t0x100000\nRead\t4,000000000\t4\u00a0096\t0x0\n"},
      {"vscsi", vscsi(1)},
      {"vscsi", vscsi(2)},
      {"fio",
       "fio version 3 iolog\n50 d read 4096 8192\n1000050 d write 1048576 512\n"
       "fio version 3 iolog\n1 d add\n2000000 d read 0 4096\n"},
      {"blkparse",
       "253,0 0 1 0.0 7 Q R 8 + 16 [a]\n253,0 0 2 1.0 7 Q W 2048 + 1 [a]\n253,0 0 3 3.0 7 Q R 0 + "
       "8 [a]\n"}};
  for (const auto& [format, text] : samples) {
    EXPECT_EQ(listing(tenant(text)), three_requests) << text;
    EXPECT_THAT(spec(tenant(text)).check(GiB).description,
                HasSubstr(format + " trace, 3 requests over 3 s"));
    EXPECT_EQ(listing(tenant(text, "format: " + format)), three_requests) << text;
  }
}

TEST_F(TraceFormats, AsksForTheUnitOfFiveColumns) {
  const std::string text = "0 0 8 16 1\n1000 0 2048 1 0\n3000 0 0 8 1\n";
  EXPECT_THAT(error(tenant(text)),
              AllOf(HasSubstr("disksim-ns"), HasSubstr("disksim-us"), HasSubstr("disksim-ms")));
  EXPECT_EQ(listing(tenant(text, "format: disksim-ms")), three_requests);
  EXPECT_EQ(requests(tenant(text, "format: disksim-us")).back().at, 3ms);
  EXPECT_EQ(requests(tenant(text, "format: disksim-ns")).back().at, 3us);
}

TEST_F(TraceFormats, AsksWhenOnlyTheShapeFits) {
  EXPECT_THAT(error(tenant("7,R,4096,8192,100\n7,W,0,512,200\n")),
              HasSubstr("does not show its units"));
  EXPECT_THAT(error(tenant("5,8,16,0,63\n6,2048,4,1,63\n")), HasSubstr("tencent"));
  EXPECT_THAT(error(tenant("dev,op,size,offset,time\n" + alibaba)), HasSubstr("column map"));
  EXPECT_THAT(error(tenant("1000000000 0 8 1 1\n1000000500 0 9 1 0\n")), HasSubstr("disksim-ns"));
}

TEST_F(TraceFormats, DoesNotOverruleAHeaderThatStatesOtherUnits) {
  for (const char* header : {"time_us,host,disk,op,at,n,x\n", "t,host,disk,op,LBA,n,x\n",
                             "t,host,disk,op,at,Size (sectors),x\n"}) {
    EXPECT_THAT(error(tenant(header + msr)), HasSubstr("column map")) << header;
  }
  EXPECT_EQ(listing(tenant("time (100 ns),host,disk,op,byte offset,bytes,x\n" + msr)),
            three_requests);
}

TEST_F(TraceFormats, ReadsNumbersAsDataFramesWriteThem) {
  EXPECT_EQ(listing(tenant(replaced(replaced(msr, "0,web,0,", "0.0,web,0.0,"), "4096", "4096.0"))),
            three_requests);
  EXPECT_EQ(listing(tenant("0,8,8192,r,5.0E-01\n0,2048,512,w,1.5E+00\n0,0,4096,r,3.5E+00\n")),
            three_requests);
}

TEST_F(TraceFormats, ReadsTrimsFlushesAndForcedWrites) {
  EXPECT_EQ(listing(tenant("8,0 0 1 0.0 7 D DS 8 + 16 [a]\n8,0 0 2 1.0 7 D FN [a]\n"
                           "8,0 0 3 2.0 7 D WFS 8 + 1 [a]\n8,0 0 4 3.0 7 D FWS [a]\n8,0 0 5 4.0 7 "
                           "D R 36 (12 00) [a]\n")),
            "T 4096+8192 @0; F @1000000; W! 4096+512 @2000000; F @3000000");
  EXPECT_EQ(listing(tenant("fio version 3 iolog\n0 d trim 0 512\n5 d sync 77 0\n")),
            "T 0+512 @0; F @5");
}

TEST_F(TraceFormats, ReadsAnyLayoutThroughAColumnMap) {
  const std::string text =
      "who,len,code,at,lba,vol\n\"a, b\",2,28,0,8,x\nc,1,2A,1000,256,x\nc,1,12,1500,0,x\n"
      "c,1,42,2000,16,x\nc,,35,3000,,x\nc,1,28,3000,0,y\n";
  const std::string codes =
      "read: [28, 88], write: 2a, trim: 42, flush: 35, ignore: 12}, device: x";
  EXPECT_EQ(listing(tenant(text,
                           "columns: {time: AT, op: code, offset: lba, size: len, device: vol, "
                           "time_unit: ms, offset_unit: sectors, size_unit: 4KiB, " +
                               codes)),
            "R 4096+8192 @0; W 131072+4096 @1000000; T 8192+4096 @2000000; F @3000000");
  EXPECT_EQ(listing(tenant("W|7|1024|512\nR|9|0|512\n",
                           "columns: {op: 1, time: 2, offset: 3, size: 4, "
                           "time_unit: us, offset_unit: bytes, size_unit: bytes}")),
            "W 1024+512 @0; R 0+512 @2");
  EXPECT_THAT(error(tenant(text, "columns: {time: at, op: code, offset: lba, size: len}")),
              HasSubstr("time_unit: missing"));
  EXPECT_THAT(error(tenant(text,
                           "columns: {time: when, op: code, offset: lba, size: len, time_unit: s, "
                           "offset_unit: bytes, size_unit: bytes}")),
              HasSubstr("the time under 'when'"));
}

TEST_F(TraceFormats, ACommentMarkIsNoColumnButARowsNumberIs) {
  const std::string map =
      "columns: {time: t, offset: lba, size: n, op: op, time_unit: s, offset_unit: sectors, "
      "size_unit: sectors, read: 1, write: 2}";
  const std::string rows = "5 8 16 1 1\n6 2048 1 2 1\n8 0 8 1 1\n";
  for (const std::string& text :
       {"# t lba n op disk\n" + rows, "#t lba n op disk\n" + rows, "% t lba n op disk\n" + rows,
        replaced("// t lba n op disk\n" + rows, " ", "\t"),
        replaced("# t lba n op disk\n" + rows, " ", ","), "# t lba n op\n" + rows,
        std::string("# t lba n op\n1 5 8 16 1\n2 6 2048 1 2\n3 8 0 8 1\n"),
        std::string("#,t,lba,n,op\n9,5,8,16,1\n4,6,2048,1,2\n7,8,0,8,1\n")}) {
    EXPECT_EQ(listing(tenant(text, map)), three_requests) << text;
  }
}

TEST_F(TraceFormats, GroupsOfDigitsNeedATimeThatShowsTheDecimalMark) {
  const std::string map =
      "columns: {time: 1, op: 2, offset: 3, size: 4, time_unit: s, offset_unit: bytes, "
      "size_unit: bytes}";
  EXPECT_EQ(listing(tenant("0,5;R;4.096;8.192\n1,5;W;1.048.576;512\n3,5;R;0;4.096\n", map)),
            three_requests);
  EXPECT_THAT(error(tenant("1,500;R;0;8.192\n", map)),
              HasSubstr("the size '8.192' has a fraction"));
  EXPECT_THAT(error(tenant("1,5;R;0;81.92\n", map)), HasSubstr("the size '81.92' is not a whole"));
}

TEST_F(TraceFormats, OrdinaryFilesReadLikeCleanOnes) {
  using namespace std::string_view_literals;
  for (const std::string& clean : {msr, systor, alibaba, tencent, spc}) {
    const std::string quoted = "\"" + replaced(replaced(clean, ",", "\",\""), "\n", "\"\n\"");
    const std::string variants[] = {
        "\xef\xbb\xbf" + clean,
        "\xff\xfe" + widened(clean, "", "\0"sv),
        "\xfe\xff" + widened(clean, "\0"sv, ""),
        widened(clean, "", "\0"sv),
        widened(clean, "", "\0\0\0"sv),
        replaced(clean, "\n", "\r\n"),
        replaced(clean, "\n", "\r"),
        clean.substr(0, clean.size() - 1),
        "when,a,b,c,d\n" + clean,
        "Disk trace, March 2007\nCopyright (c) 2007, see the licence.\n\n" + clean,
        "\n" + replaced(clean, "\n", "\n  \n,,,,\n# a note\n") + "\x1a",
        quoted.substr(0, quoted.size() - 1),
        replaced(clean, ",", " , "),
        replaced(clean, ",", "\t"),
        replaced(clean, "\n", ",\n"),
        replaced(replaced(clean, ",", ";"), ".", ","),
        replaced(replaced(replaced(clean, "Read", "READ"), "W", "w"), "r,", "R,"),
        replaced(replaced(clean, "8192", "8192.0"), "1048576", "0x100000")};
    for (const std::string& text : variants) {
      EXPECT_EQ(listing(tenant(text)), three_requests) << text;
      EXPECT_THAT(warnings(tenant(text)), IsEmpty()) << text;
    }
  }
}

TEST_F(TraceFormats, AHeaderMayReorderTheColumnsAndRepeat) {
  const std::string header = ",size,offset,lun,iotype,timestamp\n";
  EXPECT_EQ(listing(tenant(header + "0,8192,4096,0,R,0.5\n1,512,1048576,0,W,1.5\n" + header +
                           "0,4096,0,0,R,3.5e0\n")),
            three_requests);
  // Without the header, these rows would have the shape of three other formats.
  EXPECT_EQ(listing(tenant("Size,Offset,LUN,IOType,Response,Timestamp\n8192,4096,2,R,0.1,0.5\n"
                           "512,1048576,2,W,0.1,1.5\n4096,0,2,R,0.1,3.5\n")),
            three_requests);
}

TEST_F(TraceFormats, ReadsEachCompressionWholeOrInPartsAndRefusesItCut) {
  const std::size_t first_line = msr.find('\n') + 1;
  for (const std::string program : {"gzip", "zstd", "xz", "bzip2"}) {
    const std::string whole = packed(program, msr);
    EXPECT_EQ(listing(tenant(whole)), three_requests) << program;
    EXPECT_EQ(listing(tenant(packed(program, msr.substr(0, first_line)) +
                             packed(program, msr.substr(first_line)))),
              three_requests)
        << program;
    for (std::size_t length = 8; length < whole.size(); ++length) {
      EXPECT_THAT(error(tenant(whole.substr(0, length))), HasSubstr(program + " data is truncated"))
          << length;
    }
    std::string damaged = whole;
    damaged[damaged.size() / 2] ^= 0x10;
    EXPECT_THAT(error(tenant(damaged)), HasSubstr(program + " data is")) << program;
  }
}

TEST_F(TraceFormats, RefusesDamageWithFileLineAndCause) {
  const std::pair<std::string, std::string> cases[] = {
      {replaced(msr, "1048576", "1.82083E+11"), "t:2: the offset '1.82083E+11' was rounded"},
      {replaced(msr, "128166372010000000", "1.28166E+17"),
       "t:2: the time '1.28166E+17' was rounded"},
      {replaced(msr, "8192", "-8192"), "t:1: the size '-8192' is negative"},
      {replaced(msr, "8192", "lots"), "t:1: the size 'lots' is not a number"},
      {replaced(msr, "1048576", "\"1,048,576\""), "t:2: the offset '1,048,576' has separators"},
      {replaced(msr, ",512,", ",512.000,"), "t:2: the size '512.000' has a fraction or separators"},
      {replaced(msr, ",512,", ",51.2,"), "t:2: the size '51.2' is not a whole number"},
      {replaced(msr, "1048576", "99999999999999999999"),
       "t:2: the offset '99999999999999999999' is too large"},
      {replaced(msr, ",512,", ",2000000000,"),
       "t:2: a request of 2000000000 bytes is past the limit of 1 GiB"},
      {replaced(msr, "Write", "Wirte"), "t:2: the op 'Wirte' is none of read, write"},
      {replaced(msr, ",512,93", ""),
       "t:2: '128166372010000000,web,0,Write,1048576' has 5 of the 6 columns"},
      {msr + "128166372030000000,web,0,Read,0,-512,77", "t:4: the size '-512' is negative"},
      {msr + std::string(70'000, '7') + "\n", "t:4: the line is longer than the limit"},
      {"8,0 0 1 0.0 7 D R 8 + 16 [a]\ngarbage\n8,0 0 2 1.0 7 D R 8 + 16 [a]\n",
       "t:2: 'garbage' is not an event"},
      {replaced(msr, "128166372000000000", "#REF!"), "t:1: the time '#REF!' is not a number"},
      {replaced(spc, "1.5", "NaN"), "t:2: the time 'NaN' is not a number"},
      {"Timestamp,Response,IOType,LUN,Offset,Size\n", "t:1: the trace is empty"},
      {"", "t:1: the trace is empty"},
      {"fio version 3 iolog\n1 d add\n", "t:2: the trace is empty"},
      {"PK\x03\x04zipped", "t: this is a zip archive"}};
  for (const auto& [text, cause] : cases) EXPECT_THAT(error(tenant(text)), HasSubstr(cause));
  EXPECT_THAT(error("trace: {path: absent.csv}"),
              AllOf(HasSubstr("scenario.yaml:1"), HasSubstr("absent.csv: No such file")));
}

TEST_F(TraceFormats, SkipsEmptyAndUntypedRowsWithACount) {
  const std::string text =
      systor + "1456095149.0,,R,2,0,0\n1456095149.0,,,2,0,512\n1456095149.0,,N,2,0,512\n";
  EXPECT_EQ(listing(tenant(text)), three_requests);
  EXPECT_THAT(warnings(tenant(text)), ElementsAre(HasSubstr("t:4: skipped 1 row of zero length"),
                                                  HasSubstr("t:5: skipped 2 rows without a type")));
}

TEST_F(TraceFormats, SkipsALastLineWhereverItWasCut) {
  const std::pair<std::string, std::string> cases[] = {
      {msr, "128166372040000000,web,0,Write,8192,4096"},
      {systor, "1456095149.25,0.1,W,2,8192,409"},
      {alibaba, "7,W,8192,4096,157780800400000"},
      {tencent, "1538323204,16,8,1,106"},
      {spc, "0,16,4096,w,"}};
  for (const auto& [whole, last] : cases) {
    for (std::size_t length = 1; length <= last.size(); ++length) {
      const std::string text = whole + last.substr(0, length);
      EXPECT_EQ(listing(tenant(text)), three_requests) << text;
      EXPECT_THAT(warnings(tenant(text)),
                  ElementsAre(HasSubstr("t:4: skipped 1 last line cut short")));
    }
  }
}

TEST_F(TraceFormats, CountsRealCapturesAsTheirOwnToolsDo) {
  const auto traces = test::real_traces();
  if (!traces) GTEST_SKIP() << "the real traces are absent; set SSDVP_TRACES";
  const std::map<std::string_view, std::string_view> keys{
      {"disksim_ns.ascii", "format: disksim-ns"},
      {"disksim_ms.ascii", "format: disksim-ms"},
      {"mqsim_tpcc.trace", "format: disksim-ns"},
      {"cloudphysics_named_columns.csv",
       "columns: {time: time, op: op, offset: lbn, size: size, time_unit: us, "
       "offset_unit: sectors, size_unit: bytes, read: 28, write: 2a}"},
      {"phone_named_columns.csv.gz",
       "columns: {time: timestamp, op: rw_flag, offset: sector, size: size, "
       "time_unit: s, offset_unit: sectors, size_unit: sectors}"}};
  const std::string table = read_file(*traces / "formats/expected.tsv");
  const std::vector<std::string_view> rows = split(strip(table), "\n");
  ASSERT_GT(rows.size(), 1U);
  for (const std::string_view row : std::span(rows).subspan(1)) {
    const std::vector<std::string_view> cells = split(row, "\t");
    const std::string yaml =
        fmt::format("{{path: {}, {}}}", cells[0], keys.contains(cells[0]) ? keys.at(cells[0]) : "");
    std::string counts = "- - -";
    const std::string refusal = test::input_error([&] {
      const TraceStats stats = measure_trace(
          TraceInput::read(Settings(parse_yaml(yaml, "", *traces / "formats"))), 4 * KiB, false);
      counts = fmt::format("{} {} {}", stats[Operation::read].requests,
                           stats[Operation::write].requests, stats.transfers().bytes);
    });
    EXPECT_EQ(counts, fmt::format("{} {} {}", cells[1], cells[2], cells[3]))
        << cells[0] << ": " << refusal;
  }
}

}  // namespace
}  // namespace ssdvp::workload
