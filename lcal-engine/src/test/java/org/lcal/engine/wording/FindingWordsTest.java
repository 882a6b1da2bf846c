package org.lcal.engine.wording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcal.engine.diagnosis.Facts;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.source.ModelReader;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Project;

/** Diagnoses send modellers to their own files. */
class FindingWordsTest {
    private static final String TRANUS_FILES = "(?s).*(L0E|L1E|Z1E|section \\d).*";

    static Stream<Finding> everyKind() {
        Facts.Miss miss = new Facts.Miss(10, 12);
        Stream<Facts> facts = Stream.concat(
                Stream.of(
                        new Facts.Cycle(1.5, List.of(new Facts.Link(2, 1, 2))),
                        new Facts.NegativeValueAdded(2, 1, -5),
                        new Facts.None(),
                        new Facts.Imbalance(List.of(2), 5, true, 1, 3),
                        new Facts.ForcedFlow(5, 3),
                        miss,
                        new Facts.AtFloor(miss, 1),
                        new Facts.Totals(1, 10, 0.2, 1, 1),
                        new Facts.RaisedLevel(1, 3),
                        new Facts.Unsettled(7, miss, true)),
                Arrays.stream(Facts.Obstacle.values()).map(obstacle -> new Facts.Obstructed(obstacle, 1, 1, 5)));
        return facts.flatMap(each -> Arrays.stream(Finding.Cause.values())
                .flatMap(cause -> Stream.of(new Finding(cause, 2, 1, each), new Finding(cause, 3, 1, each))));
    }

    @Test
    void noFindingSendsAModelSourceToATranusFile(@TempDir Path temp) {
        Path model = Project.starter(temp).folder.resolve("src/main/model");
        TranusProject project = ModelReader.read(model, ReadOptions.base(Workers.SERIAL), new Problems(model));

        List<Remark> remarks = new FindingWords(project.scenario(), project.origins())
                .of(everyKind().toList());

        assertThat(remarks)
                .extracting(Remark::message)
                .isNotEmpty()
                .noneMatch(message -> message.matches(TRANUS_FILES));
    }

    @Test
    void aDiagnosisNamesTheLineOfTheCell(@TempDir Path temp) throws IOException {
        Project project = Project.starter(temp).write("src/main/model/observations.csv", """
            sector,zone,exogenousProduction,production,valueAdded,attractor
            Industry,1,100,,,
            Households,1,,80,,
            Flats,1,,5000,10,0
            """);

        project.build().validate();

        assertThat(project.log).anyMatch(line -> line.contains("such as 1 (src/main/model/observations.csv:4)"));
    }
}
