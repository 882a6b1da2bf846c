package org.lcal.engine.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lcal.engine.io.builders.RentChecks;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.source.ModelReader;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;

/** A model in which jobs consume flats, whose observations come from published tables. In a table, | ends a line. */
public final class TableModel {
    private final Path folder;
    private Problems problems;

    public TableModel(Path folder) {
        this.folder = folder;
        problems = new Problems(folder);
    }

    public TableModel with(String file, String lines) {
        try {
            Files.writeString(folder.resolve(file), lines.replace('|', '\n') + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    /** The items of the key tables, and the keys that the flats have under observed. */
    public TableModel observing(String tables, String observed) {
        return with(
                "model.yaml",
                "format: 1|study: {code: TST}|scenarios: [{code: 25A}]|tables: [" + tables + "]|sectors:"
                        + "|- {id: 1, name: Jobs, demand: {Flats: 1}}"
                        + "|- {id: 2, name: Flats, observed: {" + observed + "}}");
    }

    private Scenario read() {
        problems = new Problems(folder);
        TranusProject project = ModelReader.read(folder, ReadOptions.base(Workers.SERIAL), problems);
        RentChecks.warn(project.scenario(), project.origins(), problems);
        return project.scenario();
    }

    public double[] values(ToDoubleFunction<Cell> quantity) {
        Scenario scenario = read();
        return IntStream.range(0, scenario.zoneCount())
                .mapToDouble(zone -> quantity.applyAsDouble(scenario.cell(1, zone)))
                .toArray();
    }

    public double[] production() {
        return values(Cell::observed);
    }

    public double[] rents() {
        return values(Cell::valueAdded);
    }

    public List<Label> zones() {
        return read().zoning().zones();
    }

    /** Those of the last reading, one a line. */
    public String warnings() {
        return String.join(
                "\n", problems.warnings().stream().map(Problem::toString).toList());
    }

    /** What the last reading has for the log beside its warnings. */
    public String told() {
        return String.join("\n", problems.told());
    }

    public String failure() {
        BadInput failure = catchThrowableOfType(BadInput.class, this::read);
        assertThat(failure).as("the failure").isNotNull();
        return failure.getMessage();
    }
}
