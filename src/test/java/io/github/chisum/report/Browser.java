package io.github.chisum.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Child;
import io.github.chisum.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Headless Chromium, which keeps its files in a folder. */
record Browser(Path folder) {
  private String chromium(String action, String address) throws Exception {
    // Chromium's sandbox cannot run as root.
    String sandbox = System.getProperty("user.name").equals("root") ? "--no-sandbox" : "--headless";
    Run run =
        new Child(
                folder,
                "chromium",
                "--headless",
                sandbox,
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--allow-file-access-from-files",
                "--virtual-time-budget=60000",
                "--no-pdf-header-footer",
                "--user-data-dir=" + Files.createTempDirectory(folder, "profile"),
                action,
                address)
            .finish()
            .exits(0);
    // ECharts 5.3 gives this warning, and does no harm, whenever it marks a point of a line.
    assertThat(
            run.err()
                .lines()
                .filter(
                    line -> line.contains("CONSOLE") && !line.contains("zlevel of displayable")))
        .isEmpty();
    return run.out();
  }

  /** Returns a page as its scripts leave it, but without them. */
  String draw(String address) throws Exception {
    return chromium("--dump-dom", address).replaceAll("(?s)<script.*?</script>", "");
  }

  void print(Path page, Path pdf) throws Exception {
    chromium("--print-to-pdf=" + pdf, page.toUri().toString());
  }

  /** Takes some steps on the report of a table, and returns the lines of their result. */
  List<String> run(Path table, String steps) throws Exception {
    Files.copy(table.resolve("report.html"), folder.resolve("report.html"));
    Files.writeString(folder.resolve("other.html"), "<p>Another page</p>");
    String page =
        Files.readString(Path.of("src/test/resources/browser.html")).replace("/*{steps}*/", steps);
    return draw(Files.writeString(folder.resolve("steps.html"), page).toUri().toString())
        .replaceAll("(?s).*<pre id=\"result\">|</pre>.*", "")
        .replace("&amp;", "&")
        .lines()
        .toList();
  }
}
