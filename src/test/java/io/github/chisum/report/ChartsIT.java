package io.github.chisum.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a reader does with the report of a table that has a gap. */
@Tag("slow")
class ChartsIT {
  @TempDir static Path table;
  @TempDir Path folder;

  @BeforeAll
  static void makeATableWithAGap() {
    Run.ok(
        "tabulate",
        "8e3",
        "--method",
        "sieve",
        "--groups",
        "--extremes",
        "--base",
        "5",
        "--out",
        table);
    Run.ok("tabulate", "1e7", "1e7+2e5", "--method", "sieve", "--out", table);
    Run.ok("report", table);
  }

  @Test
  void eachRecordNamesItsOwnFieldAndNoCurveCrossesTheGap() throws Exception {
    assertThat(
            new Browser(folder)
                .run(
                    table,
                    """
                    await open('report.html');
                    const box = one('#records .chart');
                    const drawing = page().echarts.getInstanceByDom(box);
                    const tips = drawing.getOption().series.flatMap(({ data }, seriesIndex) => data.flatMap(([, value, n], dataIndex) => {
                      if (value === '-') return [];
                      drawing.dispatchAction({ type: 'showTip', seriesIndex, dataIndex });
                      return [box.lastChild.textContent.startsWith(`D = −${n.toLocaleString('en-US')},`)];
                    }));
                    const crosses = (id) => page().echarts.getInstanceByDom(one(id)).getOption().series.filter(({ lineStyle }) => lineStyle.type !== 'dashed')
                      .some(({ data }) => data.some(([x, y], i) => i && x > 20 && data[i - 1][0] < 20 && y !== '-'));
                    return [tips.length > 20 && tips.every(Boolean), crosses('#records .chart'), crosses('#divisibility .chart')];
                    """))
        .containsExactly("true", "false", "false");
  }

  @Test
  void aMiddleClickSavesTheChartWithItsTitleAndWithoutWhatWasSwitchedOff() throws Exception {
    assertThat(
            new Browser(folder)
                .run(
                    table,
                    """
                    await open('report.html');
                    page().echarts.getInstanceByDom(one('#divisibility .chart')).dispatchAction({ type: 'legendUnSelect', name: 'p = 5' });
                    return ['#divisibility', '#ranks', '#records', '#extremes-charts', '#extremes-shares'].map((id) => {
                      const link = one(`${id} figure a`);
                      link.dispatchEvent(new (page().PointerEvent)('pointerdown', { button: 1 }));
                      const svg = new DOMParser().parseFromString(decodeURIComponent(link.href.replace(/^.*?,/, '')), 'image/svg+xml');
                      return [svg.querySelectorAll('[stroke-dasharray]').length, ...[...svg.querySelectorAll('text')].map((text) => text.textContent)].join('|');
                    });
                    """))
        .satisfiesExactly(
            saved ->
                assertThat(saved)
                    .as("the limit and its key are dashed")
                    .startsWith("2|")
                    .contains("whose h is divisible by p", "|p = 7")
                    .doesNotContain("p = 5"),
            saved -> assertThat(saved).contains("has the p-rank 1"),
            saved -> assertThat(saved).contains("Successive highs and lows of L(1, χ)"),
            saved -> assertThat(saved).contains("The greatest partial sum of χ"),
            saved -> assertThat(saved).contains("are never negative"));
  }

  @Test
  void backStaysWhereTheReaderWasAndALinkToWhatIsLackingSaysSo() throws Exception {
    assertThat(
            new Browser(folder)
                .run(
                    table,
                    """
                    const settle = () => new Promise((done) => setTimeout(done, 200));
                    await open('report.html#class=7');
                    one('#settling').scrollIntoView();
                    await navigate(() => all('nav button')[3].click());
                    await settle();
                    await navigate(() => page().history.back());
                    await settle();
                    const stayed = one('#overRoot').getBoundingClientRect().top < -500;
                    await navigate(() => { page().location.hash = 'class=1&base=9'; });
                    const warnings = all('.warning').map((warning) => warning.innerText.replace(/, so .*/, ''));
                    await navigate(() => { page().location.hash = 'class=7&base=5'; });
                    return [stayed, ...warnings, all('.warning').length];
                    """))
        .containsExactly("true", "This table has no class 1", "This table has no base 9", "0");
  }
}
