package org.lcal.engine.wording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lcal.engine.forecast.Inheritance;
import org.lcal.engine.forecast.Obstacle;
import org.lcal.engine.forecast.Supply;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.Handover;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.wording.StepsTaken.Step;

/** Words what stands in the way of a forecast, and what a modeller should know of the later scenarios. */
public final class ForecastWords {
    private final Scenario scenario;
    private final SourceWords source;
    private final StepsTaken steps;

    public ForecastWords(Scenario scenario, Origins origins, StepsTaken steps) {
        this.scenario = scenario;
        this.steps = steps;
        source = new SourceWords(origins);
    }

    public String of(Obstacle obstacle) {
        String sector = obstacle.sector() < 0 ? "" : scenario.describe(obstacle.sector());
        String cell = obstacle.zone() < 0 ? sector : scenario.describe(obstacle.sector(), obstacle.zone());
        List<String> amounts = obstacle.amounts().stream()
                .map(amount -> Numbers.rounded(amount, 4))
                .toList();
        String attractors = source.origins().format() == Origins.Format.MODEL
                ? "its growthAttractors"
                : "section 3.1 of the scenario's L1E";
        return switch (obstacle.kind()) {
            case STOCK_SECTOR ->
                "The " + sector
                        + " is a stock or a transforming sector, and those are not forecast here. Run the scenario with Tranus's loc.";
            case NO_GROWTH_ATTRACTOR ->
                "No zone attracts the regional increment of " + amounts.get(0) + " for " + sector
                        + ", which Tranus would drop without a word. Give positive weights in " + attractors
                        + ", or give the increment by zone.";
            case NO_SUB_ZONE_WEIGHT ->
                "All sub-zones have a growth weight of 0 for " + cell
                        + ", at which Tranus's loc writes results that are not numbers. Give a weight for sub-zones in "
                        + attractors + ".";
            case BOUNDS_CROSS ->
                "The production of " + cell + " must be at least " + amounts.get(0) + ", but its maximum is "
                        + amounts.get(1) + ". Raise the maximum, or lower the minimum or the exogenous production.";
            case NEGATIVE_ATTRACTOR ->
                "The attractor of " + cell + " is negative. Raise its negative weights ("
                        + source.of(Origins.Input.ATTRACTORS, obstacle.sector(), Origins.ANY) + ").";
            case NO_PRODUCER ->
                "There is a demand of " + amounts.get(0) + " for " + sector
                        + ", but some of it has no zone that may produce it. Give a zone an attractor weight and a maximum above 0.";
            case ABOVE_MAXIMUM ->
                "No price holds %s to its maximum in %s: they need %s and may have %s. The worst is zone %s, with %s against %s. Add supply, lower the growth, or let demand respond more to prices."
                        .formatted(
                                sector,
                                DisplayText.count(obstacle.amounts().get(2).longValue(), "zone"),
                                amounts.get(3),
                                amounts.get(4),
                                scenario.zoning().label(obstacle.zone()),
                                amounts.get(0),
                                amounts.get(1));
            case NOT_SETTLED ->
                "The solver found no equilibrium. The largest gap left, "
                        + Numbers.percent(obstacle.amounts().get(0)) + ", is for " + cell
                        + ". Check that cell's bounds, or split the changes over two scenarios.";
            case SHARE_OF_UNKNOWN ->
                "The change of " + cell
                        + " is in proportion to amounts that an earlier scenario's regional growth decides. Give it as amounts by zone.";
            case NOTHING_TO_GROW ->
                "There is none of " + cell + " for the change to be in proportion to. Give it as amounts by zone.";
            case BEYOND_WHAT_EXISTS ->
                "It takes " + amounts.get(0) + " from " + cell + ", but there is only " + amounts.get(1)
                        + ". To remove all, write -100%.";
            case CUT_OFF ->
                "The exogenous production of " + sector + " changes by " + amounts.get(1) + " and not by "
                        + amounts.get(0) + ", since a decline is larger than what some zones have, such as zone "
                        + scenario.zoning().label(obstacle.zone()) + ". Lower it there.";
            case OVERTAXED ->
                "The tax on " + cell + ", " + amounts.get(0) + ", is more than its rent of " + amounts.get(1)
                        + ". Landlords would stop letting it, which a fixed supply rules out. Lower the tax, or take floorspace away.";
            case NO_ACTIVITY ->
                "It leaves no exogenous production and no exogenous demand, on which all other activity depends. Keep some, and check that no observations are missing.";
            case UNHOUSED ->
                "It leaves " + amounts.get(0) + " of " + cell
                        + " without the floorspace that they need, which would then cost them nothing. Take their attractor weight there to 0 as well or, in a model source, demolish with floorspace, which does that.";
            case ATTRACTS_NOBODY ->
                "Nobody comes for the " + amounts.get(1) + " of " + cell
                        + ", at any price. The sectors that use it have no attractor there, or lack other floorspace that they need. "
                        + "In a model source, build with floorspace, which opens the zone to them. Otherwise give the zone an attractor weight and something that attracts them ("
                        + source.of(Origins.Input.ATTRACTORS, Origins.ANY, Origins.ANY) + ").";
            case SUPPLY_UNKNOWN ->
                "The supply of " + cell
                        + " is neither observed nor bounded, so nothing can be added to it. Give it a maximum ("
                        + source.of(Origins.Input.RESTRICTIONS, obstacle.sector(), obstacle.zone()) + ").";
            case VACANT ->
                "Some of %s stands empty in %s, even at the lowest price that there can be. The most is in zone %s, where %s of %s is used.%s"
                        .formatted(
                                sector,
                                DisplayText.count(obstacle.amounts().get(2).longValue(), "zone"),
                                scenario.zoning().label(obstacle.zone()),
                                amounts.get(0),
                                amounts.get(1),
                                hasUntiedOccupant(obstacle.sector())
                                        ? " If the zone has too few people to attract others, let weights grow with floorspace (forecast.sizeExponents)."
                                        : "");
        };
    }

    /** Whether a good is used by a sector that chooses its zone, and whose weights ignore the supply. */
    private boolean hasUntiedOccupant(int good) {
        return Premises.of(scenario).occupants().stream()
                .anyMatch(n -> !steps.has(Step.FOLLOWS_SUPPLY, n)
                        && Arrays.stream(scenario.localInputs(n)).anyMatch(input -> input == good));
    }

    public Optional<String> unbounded() {
        List<String> goods = Supply.unbounded(scenario).stream()
                .map(n -> scenario.sector(n).label().toString())
                .toList();
        return goods.isEmpty()
                ? Optional.empty()
                : Optional.of("The supply of " + Problems.listed(goods)
                        + " has no bounds, so it follows demand and its rents never respond, except in zones where a scenario builds or demolishes it. To fix it at the base year's, add "
                        + (steps.has(Step.FIXED_SUPPLY)
                                ? "it to the list in forecast.fixedSupply."
                                : "forecast: {fixedSupply: true} to calibration.yaml."));
    }

    /** Where a later scenario's file differs from the base year. */
    public List<String> inheritance(Handover.Step step) {
        List<String> lines = new ArrayList<>();
        List<Label> sectors = scenario.sectorLabels();
        Inheritance parameters = step.plan().parameters();
        if (!parameters.own().isEmpty()) {
            lines.add("Scenario " + step.code() + " keeps values of its own, not the base year's: "
                    + Problems.listed(parameters.own().entrySet().stream()
                            .map(own -> own.getKey().describe(sectors) + " (" + Numbers.amount(own.getValue()) + ")")
                            .toList())
                    + ". Its forecast includes their effect. To drop them, set forecast.parameters to base.");
        }
        if (!parameters.caughtUp().isEmpty()) {
            lines.add("Scenario " + step.code()
                    + " still had the values of the project's last calibration in Tranus, and now has the base year's: "
                    + Problems.listed(parameters.caughtUp().stream()
                            .map(parameter -> parameter.describe(sectors))
                            .toList())
                    + ".");
        }
        return lines;
    }
}
