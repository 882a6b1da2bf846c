package org.lcal.engine.forecast;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Zoning;

/** The later scenarios of one base year, each with its parameters, its increments and its costs. */
public final class Chain {
    private final String baseCode;
    private final Structure given;
    private final List<LaterYear> years;
    private final Plan start;
    private final Map<String, Step> steps = new LinkedHashMap<>();

    /**
     * One later scenario, ready to be solved.
     *
     * @param plan that of the scenario before if there is an obstacle
     * @param obstacle why its changes have no meaning, if so
     * @param costsFrom the code of the scenario whose costs it has, which is its own if it names any
     * @param zones those on which it acts, as against its reference
     */
    public record Step(
            LaterYear year,
            Inheritance parameters,
            Plan plan,
            Optional<Obstacle> obstacle,
            Supplier<Map<Integer, Costs>> costs,
            String costsFrom,
            List<Integer> zones) {

        public String code() {
            return year.code();
        }

        /** All of them, in Tranus's terms. */
        public List<Increment> increments() {
            return obstacle.isPresent() ? year.policy().increments() : plan.increments();
        }

        /** The costs with which its followers are solved. */
        private Supplier<Map<Integer, Costs>> costsAfter() {
            return year.costsAfter().orElse(costs);
        }
    }

    /**
     * Prepares each later scenario. This needs no later year to be solved, so that files can be written for any calibration.
     *
     * @param given the base year's parameters as they were read
     * @param years each after its previous one
     * @param base the calibrated base year
     */
    public Chain(String baseCode, Structure given, List<LaterYear> years, Year base, SupplyTies ties) {
        start = new Plan(base, ties);
        this.baseCode = baseCode;
        this.given = given;
        this.years = years;
        years.forEach(year -> steps.put(year.code(), prepare(year, base.scenario())));
    }

    /** The same scenarios after a base year with other parameters. */
    Chain after(Year base, SupplyTies ties) {
        return new Chain(baseCode, given, years, base, ties);
    }

    private Step prepare(LaterYear year, Scenario base) {
        Optional<Step> previous = step(year.previous());
        Inheritance parameters = Inheritance.of(year.structure(), given, base.structure(), year.recorded());
        Plan plan = previous.map(Step::plan).orElse(start);
        Optional<Obstacle> obstacle = Optional.empty();
        try {
            plan = plan.next(
                    parameters.structure(),
                    year.policy().increments(),
                    year.policy().changes());
        } catch (Obstacle.Met e) {
            obstacle = Optional.of(e.obstacle());
        }
        return new Step(
                year,
                parameters,
                plan,
                obstacle,
                CostScaling.applied(
                        year.policy().scalings(),
                        year.costs().orElse(previous.map(Step::costsAfter).orElse(base::costs))),
                year.hasOwnCosts()
                        ? year.code()
                        : previous.filter(step -> step.year().costsAfter().isEmpty())
                                .map(Step::costsFrom)
                                .orElse(year.previous()),
                zones(year, base.zoning()));
    }

    /** A scenario that singles out none carries on what the one before it did, unless its reference does so too. */
    private List<Integer> zones(LaterYear year, Zoning zoning) {
        Set<Integer> zones = year.own().zones(zoning);
        boolean otherPast = year.variantOf()
                .flatMap(this::step)
                .filter(reference -> !reference.year().previous().equals(year.previous()))
                .isPresent();
        if (otherPast || (year.variantOf().isEmpty() && year.policy().equals(Policy.NONE))) {
            step(year.previous()).ifPresent(previous -> zones.addAll(previous.zones()));
        }
        return List.copyOf(zones);
    }

    /** Each comes after its previous one. */
    public List<Step> steps() {
        return List.copyOf(steps.values());
    }

    public String baseCode() {
        return baseCode;
    }

    /** Whether a scenario has the cells, parameters and costs of the one before it, which is no base year. */
    public boolean changesNothing(Step step) {
        return step(step.year().previous())
                .filter(previous -> step.year().policy().equals(Policy.NONE)
                        && step.costsFrom().equals(previous.costsFrom())
                        && step.parameters()
                                .structure()
                                .equals(previous.parameters().structure()))
                .isPresent();
    }

    /**
     * Whether a scenario differs from its reference by building and nothing else. One that follows another scenario
     * also has what that one has set in motion.
     */
    public boolean onlyBuilds(Step step) {
        LaterYear year = step.year();
        Policy own = year.own();
        Optional<Step> reference = step(year.reference());
        return own.increments().isEmpty()
                && own.scalings().isEmpty()
                && !own.changes().isEmpty()
                && own.changes().stream().allMatch(Change::builds)
                && year.previous()
                        .equals(reference.map(other -> other.year().previous()).orElse(baseCode))
                && year.costs().equals(reference.flatMap(other -> other.year().costs()))
                && year.structure()
                        .equals(reference.map(other -> other.year().structure()).orElse(given));
    }

    /** Nothing for the base year. */
    public Optional<Step> step(String code) {
        return Optional.ofNullable(steps.get(code));
    }

    /** Starts to solve the scenarios from a calibrated base year. */
    public Walk from(Year base, Forecaster forecaster) {
        return new Walk(baseCode, base, forecaster);
    }

    /** The years of a chain that have been solved so far. */
    public static final class Walk {
        private final Map<String, Year> solved = new HashMap<>();
        private final Forecaster forecaster;

        private Walk(String baseCode, Year base, Forecaster forecaster) {
            this.forecaster = forecaster;
            solved.put(baseCode, base);
        }

        /**
         * Solves a scenario from the one before it; nothing if that has not been solved. Throws {@link Obstacle.Met} if
         * it has no solution.
         */
        public Optional<Forecaster.Forecast> solve(Step step) {
            Year previous = solved.get(step.year().previous());
            if (previous == null) {
                return Optional.empty();
            }
            if (step.obstacle().isPresent()) {
                throw new Obstacle.Met(step.obstacle().get());
            }
            Forecaster.Forecast forecast = forecaster.project(
                    previous.with(previous.scenario().withCosts(step.costs().get())),
                    step.parameters().structure(),
                    step.increments());
            Equilibrium state = forecast.equilibrium();
            // The costs of many scenarios would not fit in memory.
            solved.put(step.code(), Year.of(state).with(state.scenario().withCosts(Map.of())));
            return Optional.of(forecast);
        }
    }
}
