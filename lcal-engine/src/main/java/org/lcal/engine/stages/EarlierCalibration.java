package org.lcal.engine.stages;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.L1sReader;
import org.lcal.engine.io.tranus.Results;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Location;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.SectorTrial;
import org.lcal.engine.solver.Targets;
import org.lcal.engine.wording.DisplayText;

/** The L1S that came with a project: its shadow prices, its parameters, and how ours differs from it. */
record EarlierCalibration(TranusProject project) {
    /** A change of the mean trip cost below this is within the precision to which Tranus converges. */
    private static final double NOTABLE = 1e-3;

    /** For a setting that cannot do without them. */
    Grid shadowPrices(String setting) {
        InputFile l1s = project.earlierResults()
                .orElseThrow(() -> new BadInput(
                        new Place(Layout.SETTINGS, 0),
                        setting + " is l1s, but the scenario has no L1S file.",
                        "Remove the setting."));
        return L1sReader.read(l1s, project.scenario()).grid(Results.Field.SHADOW_PRICE);
    }

    /** An L1S that is damaged or for other zones says nothing, and does no harm either. */
    private Optional<Results> results() {
        return project.earlierResults()
                .flatMap(l1s -> l1s.problems().apart().attempt(() -> L1sReader.read(l1s, project.scenario())));
    }

    /** As far as they are known, and matter. */
    Map<Parameter, Double> parameters() {
        return project.later().isEmpty()
                ? Map.of()
                : results()
                        .flatMap(sound -> project.earlierResults())
                        .map(l1s -> L1sReader.parameters(l1s, project.scenario()))
                        .orElse(Map.of());
    }

    /** A warning if our choice of level has changed trip costs. */
    Optional<String> levelChange(Targets targets, PricesAndQuantities state, List<Trips> trips, Workers workers) {
        Scenario scenario = targets.scenario();
        List<Trips> concerned = trips.stream()
                .filter(own -> scenario.levels().isEmpty()
                        && scenario.levelMovesFlows(own.sector())
                        && SectorTrial.suits(targets, own.sector()))
                .toList();
        List<String> changes = concerned.isEmpty()
                ? List.of()
                : results()
                        .map(earlier -> concerned.stream()
                                .flatMap(own -> change(earlier, state, own, workers).stream())
                                .toList())
                        .orElse(List.of());
        return changes.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "The level of the shadow prices is not that of the project's L1S, and in this model it moves the flows. The mean disutility of a trip goes "
                                + Problems.listed(changes)
                                + ". If the dispersions were chosen for that L1S, keep its level with calibrate: {level: l1s}.");
    }

    private Optional<String> change(Results earlier, PricesAndQuantities state, Trips ours, Workers workers) {
        Scenario given = project.scenario();
        int n = ours.sector();
        Location location = new Location(given, n, workers);
        location.moveTo(Vectors.plus(
                earlier.grid(Results.Field.PRICE).row(n),
                1,
                earlier.grid(Results.Field.SHADOW_PRICE).row(n)));
        double before =
                Trips.of(given, n, state.demand().row(n), location::shares).meanDisutility();
        return Math.abs(ours.meanDisutility() / before - 1) > NOTABLE
                ? Optional.of("from " + DisplayText.number(before) + " to " + DisplayText.number(ours.meanDisutility())
                        + " (" + DisplayText.change(ours.meanDisutility() / before - 1) + ") for " + given.describe(n))
                : Optional.empty();
    }
}
