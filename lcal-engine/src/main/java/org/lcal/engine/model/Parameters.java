package org.lcal.engine.model;

import java.io.Serializable;

/** The part of a scenario that estimation and tuning change: its structure, and the prices of its cells. */
public record Parameters(Structure structure, Grid startPrice, Grid valueAdded) implements Serializable {
    public static Parameters of(Scenario scenario) {
        return new Parameters(
                scenario.structure(),
                Grid.of(scenario, (n, z) -> scenario.cell(n, z).startPrice()),
                Grid.of(scenario, (n, z) -> scenario.cell(n, z).valueAdded()));
    }

    public Scenario applyTo(Scenario scenario) {
        return scenario.withStructure(structure)
                .withCells((n, z) -> scenario.cell(n, z).withPrices(startPrice.at(n, z), valueAdded.at(n, z)));
    }
}
