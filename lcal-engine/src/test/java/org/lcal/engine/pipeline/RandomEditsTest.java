package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.Town;

/** Whatever was edited, and whenever, a build ends with the outputs of a clean one. */
class RandomEditsTest {
    private static final int STEPS = 8;
    private static final String SETTINGS = "calibration.yaml";

    /** Each turns the first text of a file into the second or, the next time, back. */
    private static final List<List<String>> EDITS = List.of(
            List.of(SETTINGS, "secondYear", "# A comment.\nsecondYear"),
            List.of(SETTINGS, "forecast:", "gate: {maxRatio: 0.01}\nforecast:"),
            List.of(SETTINGS, "estimate:", "prune: {mainArtifact: true}\nestimate:"),
            List.of(SETTINGS, "  rents:", "  #rents:"),
            List.of(SETTINGS, "  location:", "  housing: {}\n  location:"),
            List.of(SETTINGS, "fixedSupply: true", "fixedSupply: false"),
            List.of(Town.MODEL, "2%", "4%"),
            List.of(Town.MODEL, "35A", "40B"),
            List.of(Town.MODEL, "    previous:", "    costs: costs.csv\n    previous:"),
            List.of(Town.MODEL, "dispersion: 0.002", "dispersion: 0.003"),
            List.of(Town.OUTLINES, "1.9", "1.8"),
            List.of(Town.FLOWS, "1,2,50", "1,2,70"),
            List.of(Town.SALES, "1,Flats,40,96000", "1,Flats,40,196000"),
            List.of(Town.SECOND_YEAR, "Industry,1,1500", "Industry,1,1600"),
            List.of("src/main/model/costs.csv", "1,2,270", "1,2,290"),
            List.of("src/main/model/observations.csv", ",13,2", ",14,2"),
            List.of("src/main/model/observations.csv", "Services,1,,550", "Services,1,,750"));

    private static final List<Consumer<Build>> GOALS = List.of(
            Build::validate,
            Build::estimate,
            Build::calibrate,
            Build::pruneShadowPrices,
            Build::forecast,
            Build::report,
            Build::pack,
            Build::accept,
            Build::verify);

    @TempDir
    Path temp;

    private Project town;
    private Random random;

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Boolean.getBoolean("long") ? 40 : 2);
    }

    private <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private void toggle(List<String> edit) {
        try {
            boolean made = Files.readString(town.folder.resolve(edit.get(0))).contains(edit.get(2));
            town.replace(edit.get(0), edit.get(made ? 2 : 1), edit.get(made ? 1 : 2));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private BuildOptions options(Project project, Set<String> skipped) {
        return project.options()
                .haltOnFailure(false)
                .skip(skipped)
                .threads(1 + random.nextInt(2))
                .lookAhead(random.nextBoolean());
    }

    /** A file may be half written, or a goal have nothing to accept. */
    private static void attempt(Consumer<Build> goal, Build build) {
        assertThat(Optional.ofNullable(catchThrowable(() -> goal.accept(build))).stream())
                .allMatch(BuildFailure.class::isInstance);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anySeriesOfEditsEndsWithTheOutputsOfACleanBuild(int seed) throws Exception {
        random = new Random(new MersenneTwister(seed).nextLong());
        town = Town.in(temp.resolve("town"));
        for (int step = 0; step < STEPS; step++) {
            Set<String> skipped = random.nextInt(3) > 0
                    ? Set.of()
                    : Set.of(any(List.of("estimate", "synthesize", "prune-shadow-prices", "forecast", "report")));
            switch (random.nextInt(5)) {
                case 0 -> editBetweenGoals(skipped);
                case 1 -> {
                    editWithinAGoal(skipped);
                    town.build(options(town, skipped)).verify();
                }
                default -> {
                    toggle(any(EDITS));
                    attempt(any(GOALS), town.build(options(town, Set.of())));
                    damage();
                    toggle(any(EDITS));
                    town.build(options(town, skipped)).verify();
                }
            }
            Project clean = Project.copyOf(town.folder, temp.resolve("clean" + step));
            clean.build(clean.options().haltOnFailure(false).skip(skipped)).verify();
            assertThat(town.outputs()).as("step %d", step).isEqualTo(clean.outputs());
        }
    }

    /** That same build must end right. */
    private void editBetweenGoals(Set<String> skipped) {
        Build build = town.build(options(town, skipped));
        build.calibrate();
        toggle(any(EDITS));
        build.pack();
        toggle(any(EDITS));
        build.verify();
    }

    /** Another thread makes an edit and undoes it again and again, at moments that no seed fixes. */
    private void editWithinAGoal(Set<String> skipped) throws InterruptedException {
        toggle(any(EDITS));
        List<String> edit = any(EDITS);
        int[] pauses = random.ints(4, 0, 30).toArray();
        Thread editor = new Thread(() -> Arrays.stream(pauses).forEach(pause -> {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
            toggle(edit);
        }));
        editor.start();
        attempt(Build::verify, town.build(options(town, skipped)));
        editor.join();
    }

    private void damage() throws IOException {
        List<Path> files =
                List.copyOf(Folders.list(town.folder.resolve("target")).values());
        // Without its list, a stage could not find the outputs that its settings no longer name.
        Path file = any(files.stream()
                .filter(each -> !each.toString().endsWith(".outputs"))
                .toList());
        if (random.nextBoolean()) {
            Files.delete(file);
        } else {
            Files.writeString(file, "damaged");
        }
    }
}
