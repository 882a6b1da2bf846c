package org.lcal.engine.model;

import java.io.Serializable;

/** The part of a scenario that estimation and tuning change: its structure, and the prices and weights of its cells. */
public record Parameters(Structure structure, Grid startPrice, Grid valueAdded, Grid weight) implements Serializable {
    public static Parameters of(Scenario scenario) {
        return new Parameters(
                scenario.structure(),
                Grid.of(scenario, (n, z) -> scenario.cell(n, z).startPrice()),
                Grid.of(scenario, (n, z) -> scenario.cell(n, z).valueAdded()),
                Grid.of(scenario, (n, z) -> scenario.cell(n, z).weight()));
    }

    public Scenario applyTo(Scenario scenario) {
        return scenario.withStructure(structure)
                .withCells((n, z) -> scenario.cell(n, z)
                        .withPrices(startPrice.at(n, z), valueAdded.at(n, z))
                        .withWeight(weight.at(n, z)));
    }
}
