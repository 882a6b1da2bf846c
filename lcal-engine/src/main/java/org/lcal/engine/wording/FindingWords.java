package org.lcal.engine.wording;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.lcal.engine.diagnosis.Facts;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Balance;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.wording.StepsTaken.Step;

/** Words every finding: what is wrong, the amounts, and what to change in which file and line. */
public final class FindingWords {
    private final Scenario scenario;
    private final SourceWords source;
    private final StepsTaken steps;

    /** For a model as it was given. */
    public FindingWords(Scenario scenario, Origins origins) {
        this(scenario, origins, StepsTaken.NONE);
    }

    public FindingWords(Scenario scenario, Origins origins, StepsTaken steps) {
        this.scenario = scenario;
        this.steps = steps;
        source = new SourceWords(origins);
    }

    public List<Remark> of(List<Finding> findings) {
        return findings.stream()
                .map(finding -> new Remark(finding, message(finding)))
                .toList();
    }

    /** The same, with many findings of one cause as one that leads with their pattern. */
    public List<Remark> grouped(List<Finding> findings) {
        PatternWords patterns = new PatternWords(scenario, source, steps);
        return patterns.group(findings).stream()
                .map(group -> group.size() == 1
                        ? new Remark(group.get(0), message(group.get(0)))
                        : patterns.of(group, this::message))
                .toList();
    }

    private String message(Finding finding) {
        int n = finding.sector();
        int z = finding.zone();
        Facts facts = finding.facts();
        if (facts instanceof Facts.Absent absent) {
            return (absent.demand() > 0
                            ? "Demand for %s is at least %s, but it has no production in any zone."
                                    .formatted(scenario.describe(n), Numbers.amount(absent.demand()))
                            : "There is no production of " + scenario.describe(n) + " in any zone.")
                    + " Its rows are probably missing (" + source.observations(n, Origins.ANY) + "). Add them"
                    + (finding.isError() ? ", or remove the sector." : ", unless it only comes in a later year.");
        }
        if (facts instanceof Facts.Unsupplied lack) {
            return "There are %s of %s in zone %s, where there is no %s. They consume none and pay nothing for it, so their price is too low. Add the missing rows (%s), or remove the consumers."
                    .formatted(
                            Numbers.amount(lack.amount()),
                            scenario.describe(n),
                            Problems.listed(lack.zones().stream()
                                    .map(each -> zone(each).toString())
                                    .toList()),
                            lack.goods().stream().map(scenario::describe).collect(Collectors.joining(" or ")),
                            source.observations(n, lack.zones().get(0)));
        }
        if (facts instanceof Facts.Route route) {
            return "The usual rounds of the newton method found no fit. "
                    + (route == Facts.Route.CLASSIC
                            ? "The classic iteration, run to the same tolerance and levels, did."
                            : "Holding the levels of the shadow prices near the mean price did.");
        }
        if (facts instanceof Facts.Obstructed cells) {
            return obstructed(n, cells);
        }
        if (facts instanceof Facts.Imbalance imbalance) {
            return imbalance(finding, imbalance);
        }
        if (facts instanceof Facts.Totals totals) {
            return totals(finding, totals);
        }
        if (facts instanceof Facts.Miss miss) {
            return miss(n, z, miss) + afterMiss(finding);
        }
        if (facts instanceof Facts.AtFloor cell) {
            return "%s, although price plus shadow price is at its floor of %s. Lower the observation (%s)%s, or raise the attractor weight or the maximum demand (%s)."
                    .formatted(
                            miss(n, z, cell.miss()),
                            Numbers.amount(cell.floor()),
                            source.observations(n, z),
                            cell.floor() > 0 ? " or the price-cost ratio (" + source.location(n) + ")" : "",
                            source.demandFor(n));
        }
        if (facts instanceof Facts.ForcedFlow flow) {
            return "In zone %s, %s produces %s, but only %s of that is for demand that can reach it; the rest crosses pairs with a cost of 999999 or 9e9. Connect the zone in the transport model, or move the production (%s)."
                    .formatted(
                            zone(z),
                            scenario.describe(n),
                            Numbers.amount(flow.production()),
                            Numbers.amount(flow.reachable()),
                            source.observations(n, z));
        }
        if (facts instanceof Facts.RaisedLevel level) {
            return "The shadow prices of %s were raised to a mean of %s, not 0, to keep price plus shadow price above its floor in zone %s. Their ratios are larger for it%s."
                    .formatted(
                            market(n, level.market()),
                            Numbers.amount(level.mean()),
                            zone(z),
                            steps.hasSettled(n)
                                    ? ""
                                    : "; a different dispersion or price scale (" + source.location(n)
                                            + ") may narrow them");
        }
        if (facts instanceof Facts.Unsettled stop) {
            return unsettled(n, z, stop);
        }
        return finding.cause() == Finding.Cause.STRANDED_DEMAND
                ? "Demand for " + scenario.describe(n, z)
                        + " can reach no producer, and pays the cost of an unreachable pair. Connect the zone in the transport model."
                : negativePrices(facts);
    }

    private String negativePrices(Facts facts) {
        if (facts instanceof Facts.Cycle cycle) {
            String links = cycle.links().stream()
                    .map(link -> "%s needs %s of %s"
                            .formatted(
                                    scenario.describe(link.consumer()),
                                    Numbers.amount(link.amount()),
                                    scenario.describe(link.good())))
                    .collect(Collectors.joining("; "));
            Facts.Link first = cycle.links().get(0);
            return "No positive prices exist: sectors consume each other so much that one unit of production uses up %s units (%s). Lower these demands (%s) until that is below 1."
                    .formatted(
                            Numbers.rounded(cycle.usedUp(), 3),
                            links,
                            source.of(Origins.Input.DEMAND, first.consumer(), first.good()));
        }
        if (facts instanceof Facts.NegativeValueAdded cell) {
            return "No positive prices exist: the value added of %s is %s, more than its inputs make up for. Raise it (%s)."
                    .formatted(
                            scenario.describe(cell.sector(), cell.zone()),
                            Numbers.amount(cell.valueAdded()),
                            source.observations(cell.sector(), cell.zone()));
        }
        return "No positive prices exist. Look for negative value added ("
                + source.observations(Origins.ANY, Origins.ANY) + ").";
    }

    private String obstructed(int n, Facts.Obstructed cells) {
        int z = cells.firstZone();
        String row =
                scenario.zoning().isExternal(z) ? source.of(Origins.Input.IMPORTS, n, z) : source.observations(n, z);
        String start = cells.zones() == 1
                ? "In zone %s, %s should produce %s, "
                        .formatted(zone(z), scenario.describe(n), Numbers.amount(cells.wanted()))
                : "In %s zones (the first is zone %s), %s should produce %s in all, "
                        .formatted(cells.zones(), zone(z), scenario.describe(n), Numbers.amount(cells.wanted()));
        return start
                + switch (cells.obstacle()) {
                    case NOT_CONSUMED ->
                        "but no sector consumes it. Give it as exogenous production (%s), or add a demand for it (%s)."
                                .formatted(row, source.demandFor(n));
                    case NO_WEIGHT ->
                        "but its attractor weight is 0, so no demand goes there. Give it a positive weight, such as 1 (%s)."
                                .formatted(row);
                    case OPEN_TO_DEMAND ->
                        "but has exogenous production and an attractor weight, so only a very large shadow price keeps demand away. Set the weight to 0 (%s)."
                                .formatted(row);
                    case NOTHING_ATTRACTS ->
                        "but none of the sectors that attract it is there, so its attractor is 0. Let the sector attract itself, at each zone level (%s)."
                                .formatted(source.of(Origins.Input.ATTRACTORS, n, Origins.ANY));
                    case NO_PATH ->
                        "but no demand can reach it: every zone that consumes the sector has a cost of 999999 or 9e9 to there. Connect the zone in the transport model, or move the production (%s)."
                                .formatted(row);
                    case IGNORES_PRICES ->
                        "but its dispersion or price scale at that zone level is 0, so no shadow price can steer it. Make both positive (%s)."
                                .formatted(source.location(n));
                };
    }

    private String imbalance(Finding finding, Facts.Imbalance facts) {
        int n = finding.sector();
        boolean scarce = finding.cause() == Finding.Cause.TOO_LITTLE_SUPPLY;
        String goods = facts.goods().size() == 1
                ? scenario.describe(n)
                : facts.goods().stream()
                        .map(good -> scenario.sector(good).label().toString())
                        .collect(Collectors.joining(", ", "substitutes ", ""));
        String start = "Demand for %s in %s is %s%s%s, but production is %s%s. "
                .formatted(
                        goods,
                        finding.zone() == Finding.ALL ? "the region" : "zone " + zone(finding.zone()),
                        scarce ? (facts.fixed() ? "" : "at least ") : facts.fixed() ? "only " : "at most ",
                        Numbers.amount(facts.demand()),
                        facts.exports() > 0 ? " (exports of " + Numbers.amount(facts.exports()) + " included)" : "",
                        scarce ? "only " : "",
                        Numbers.amount(facts.production()));
        String observations = source.observations(n, finding.zone());
        String further = finding.zone() == Finding.ALL
                ? balancing(n)
                : scarce || facts.fixed()
                        ? ""
                        : " If some of it stands empty, give the vacancy or excuse the cell with calibrate.excuse.";
        return start
                + (scarce
                        ? "Raise the observed production (%s), or lower %sthe consumers' observations or their minimum demand (%s)."
                                .formatted(
                                        observations,
                                        facts.exports() > 0 ? "the exports (" + source.exports(n) + "), " : "",
                                        source.demandFor(n))
                        : "Lower the observed production (%s), or raise the consumers' observations or their maximum demand (%s)."
                                .formatted(observations, source.demandFor(n)))
                + further;
    }

    /** The value that would balance a good's totals, where its demand is fixed. */
    private String balancing(int good) {
        OptionalDouble factor = Balance.factor(scenario, good, Balance.observed(scenario));
        return scenario.structure().demands().stream()
                .filter(curve -> curve.good() == good && curve.maximum() > 0 && factor.orElse(1) != 1)
                .findFirst()
                .map(curve ->
                        " The totals balance with every demand for it multiplied by %s, so that %s needs %s in place of %s%s."
                                .formatted(
                                        Numbers.rounded(factor.orElse(1), 5),
                                        scenario.describe(curve.consumer()),
                                        Numbers.rounded(factor.orElse(1) * curve.maximum(), 5),
                                        Numbers.amount(curve.maximum()),
                                        steps.has(Step.BALANCE) ? "" : "; estimate: {balance: {}} does that"))
                .orElse("");
    }

    private String totals(Finding finding, Facts.Totals facts) {
        int n = finding.sector();
        return "Demand for %s%s is %s against an observed production of %s, %s apart. %s%s"
                .formatted(
                        market(n, facts.market()),
                        facts.elsewhere() > 0
                                ? ", beside " + Numbers.amount(facts.elsewhere())
                                        + " met by cells without observations,"
                                : "",
                        Numbers.amount(facts.observed() * (1 + facts.gap())),
                        Numbers.amount(facts.observed()),
                        Numbers.percent(Math.abs(facts.gap())),
                        finding.isError()
                                ? "Bring the observations (%s), trade (%s) and demand (%s) within 1%%."
                                                .formatted(
                                                        source.observations(n, Origins.ANY),
                                                        source.exports(n),
                                                        source.demandFor(n))
                                        + (facts.market() == Finding.ALL ? balancing(n) : "")
                                : "The observed shares were fitted.",
                        facts.floorZone() == Finding.ALL
                                ? ""
                                : " Its prices were lowered to their floor, in zone " + zone(facts.floorZone())
                                        + ", to win demand; if its cells without observations should be empty, set their attractor weight to 0.");
    }

    private String afterMiss(Finding finding) {
        int n = finding.sector();
        if (finding.cause() == Finding.Cause.SMALL_MISMATCH) {
            return ", the largest gap of the sector. Its demand is fixed, so no shadow price can close the gap.";
        }
        return scenario.isTransportable(n)
                ? ", the worst of the sector. Check that the demand that can reach this zone and its neighbours matches what they produce, and the dispersions (%s)."
                        .formatted(source.location(n))
                : ", and no price does better. Check the observations of this zone (%s) against the range of the demand curves (%s)."
                        .formatted(source.observations(n, finding.zone()), source.demandFor(n));
    }

    private String unsettled(int n, int z, Facts.Unsettled stop) {
        Facts.Miss worst = stop.worst();
        return "The solver stopped after %s rounds without reaching an equilibrium. %s %s"
                .formatted(
                        stop.rounds(),
                        worst == null
                                ? "Productions fit, but prices have not settled."
                                : miss(n, z, worst) + ", the worst cell.",
                        stop.byBestMethod()
                                ? "Give observations for free cells, or fewer substitutes among transportable goods."
                                : "Set calibrate.method to newton, which needs no tuning.");
    }

    private String miss(int n, int z, Facts.Miss miss) {
        DoubleFunction<String> shown =
                Numbers.amount(miss.aim()).equals(Numbers.amount(miss.modelled())) ? Numbers::exact : Numbers::amount;
        return "In zone %s, %s should produce %s but the model gives %s"
                .formatted(zone(z), scenario.describe(n), shown.apply(miss.aim()), shown.apply(miss.modelled()));
    }

    private String market(int n, int zone) {
        return scenario.describe(n) + (zone == Finding.ALL ? "" : " in the zones connected to zone " + zone(zone));
    }

    private Label zone(int zone) {
        return scenario.zoning().label(zone);
    }
}
