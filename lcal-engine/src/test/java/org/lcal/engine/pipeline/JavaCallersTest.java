package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.Town;

class JavaCallersTest {
    @TempDir
    Path temp;

    /** The rows of an output without its heading, with every number as Java prints it. */
    private static List<String> rows(Project project, String output, int texts, int numbers) throws IOException {
        return project.read(output)
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> row(IntStream.range(0, texts + numbers)
                        .mapToObj(k ->
                                k < texts ? cells[k] : (Object) Double.valueOf(cells[k].isEmpty() ? "NaN" : cells[k]))
                        .toArray()))
                .toList();
    }

    private static String row(Object... cells) {
        return Arrays.toString(cells);
    }

    @Test
    void theResultsAreThoseOfTheFilesAndOutliveTheBuild() throws IOException {
        Project town = Town.in(temp)
                .settings(Town.SETTINGS.replace("  location:", "  housing: {}\n  location:")
                        + "gate: {maxRatio: 0.001, warn: {maxVariance: 0}}");
        Results results;
        try (Build build = town.build()) {
            results = build.results();
        }
        assertThat(results.verdict().passed()).isFalse();
        assertThat(results.verdict().headline()).isEqualTo("Failed");
        assertThat(results.verdict().failures()).anyMatch(line -> line.contains("gate.maxRatio"));
        assertThat(results.verdict().warnings()).anyMatch(line -> line.contains("gate.warn.maxVariance"));
        assertThat(results.cells())
                .map(cell -> row(
                        cell.sector(),
                        cell.zone(),
                        cell.observed(),
                        cell.modelled(),
                        cell.price(),
                        cell.shadowPrice(),
                        cell.ratio()))
                .isEqualTo(rows(town, "shadow-prices.csv", 2, 5));
        assertThat(results.estimates())
                .map(own -> row(
                        own.sector(),
                        own.good().orElse(""),
                        own.parameter(),
                        own.given(),
                        own.estimate(),
                        own.low(),
                        own.high()))
                .isEqualTo(rows(town, "estimate/parameters.csv", 3, 4));
        assertThat(results.estimates()).map(Results.Estimate::evidence).contains("flows", "prior");
        Results.Forecast forecast = results.forecasts().get(0);
        assertThat(List.of(forecast.code(), forecast.previous(), forecast.failure()))
                .containsExactly("35A", "25A", Optional.empty());
        assertThat(forecast.cells())
                .map(cell -> row(cell.sector(), cell.zone(), cell.production(), cell.price()))
                .isEqualTo(rows(town, "forecast/35A.csv", 2, 2));
        assertThatThrownBy(results.cells()::clear).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void aScenarioWithoutASolutionSaysWhyAndHasNoCells() throws IOException {
        Results results = Town.in(temp)
                .settings("forecast: {fixedSupply: true}")
                .replace(Town.MODEL, "Industry: 2%", "Industry: 900%")
                .build()
                .results();
        assertThat(results.verdict().passed()).isTrue();
        assertThat(results.estimates()).isEmpty();
        assertThat(results.forecasts().get(0).failure()).get().asString().startsWith("Scenario 35A has no forecast.");
        assertThat(results.forecasts().get(0).cells()).isEmpty();
    }

    @Test
    void noThreadOutlivesABuildAndNoGoalFollowsItsClosing() throws InterruptedException {
        Project project = Project.starter(temp);
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Build build = project.build(project.options().threads(4).lookAhead(true));
        build.verify();
        build.close();
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (!before.contains(thread) && thread.getName().matches("lcal-.*|ForkJoinPool-.*")) {
                // A pool that was not closed would keep an idle thread for a minute.
                thread.join(20_000);
                assertThat(thread.isAlive()).as(thread.getName()).isFalse();
            }
        }
        assertThat(project.output("TEST-lcal-gate.xml")).exists();
        assertThatThrownBy(build::validate).hasMessage("The build is closed");
        assertThatThrownBy(() -> build.watch(0)).hasMessage("The build is closed");
    }

    @Test
    void aMisspeltSkipIsRefused() {
        assertThatThrownBy(() -> new BuildOptions(temp).skip(Set.of("tune", "synthesise")))
                .isInstanceOf(BuildFailure.class)
                .hasMessageContainingAll(
                        "no goal 'synthesise' to skip", "Did you mean 'synthesize'?", "prune-shadow-prices");
    }

    @Test
    void verifyLeavesOutASkippedGoalAndWritesWhereItIsTold() {
        Project project = Project.starter(temp);
        Path out = temp.resolve("out");
        project.build(project.options().buildDirectory(out).lockUpToDate(true).skip(Set.of("check")))
                .verify();
        assertThat(out.resolve("scenario.zip")).exists();
        assertThat(out.resolve("lcal/report.html")).content().contains("calibration.lock is missing");
        assertThat(out.resolve("lcal/TEST-lcal-gate.xml")).doesNotExist();
        assertThat(temp.resolve("target")).doesNotExist();
    }

    @Test
    void aVerdictCanBeDiscarded() {
        Project project = Project.starter(temp);
        project.verify();
        project.build().discardVerdict();
        assertThat(project.output("report.html")).doesNotExist();
    }
}
