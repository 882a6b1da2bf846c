package org.lcal.engine.io.tranus;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lcal.engine.forecast.Changes;
import org.lcal.engine.forecast.Forecaster;
import org.lcal.engine.forecast.Increment;
import org.lcal.engine.forecast.Inheritance;
import org.lcal.engine.forecast.Obstacle;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;

/**
 * The later scenarios as a written project has them: with the calibration's parameters, with increments for every
 * change, and with the costs that Tranus will look for.
 *
 * <p>Tranus solves a scenario with the costs of the one before it. A scenario that names costs of its own therefore
 * follows a go-between, which is the previous scenario again with those costs.
 */
public final class Handover {
    private static final String LETTERS = "ZYXWVUTSRQPONMLKJIHGFEDCBA9876543210";

    private final List<Step> steps = new ArrayList<>();
    private final Study study;

    /**
     * One later scenario, ready to be solved.
     *
     * @param increments all of them, in Tranus's terms
     * @param obstacle why its changes have no meaning, if so
     * @param costsFrom the code of the scenario whose costs it has, which is its own if it names any
     * @param goBetween the code of the scenario that carries such costs
     */
    public record Step(
            LaterScenario given,
            Inheritance parameters,
            List<Increment> increments,
            Optional<Obstacle> obstacle,
            Supplier<Map<Integer, Costs>> costs,
            String costsFrom,
            Optional<String> goBetween) {
        public String code() {
            return given.entry().code();
        }

        /** Solves it from the year before. */
        public Forecaster.Forecast project(Year previous, Forecaster forecaster) {
            return forecaster.project(
                    previous.with(previous.scenario().withCosts(costs.get())), parameters.structure(), increments);
        }

        /** The costs with which its followers are solved. */
        Supplier<Map<Integer, Costs>> costsAfter() {
            return given.costsAfter().orElse(costs);
        }
    }

    /**
     * Prepares each later scenario of a project.
     *
     * @param base the base year as it is written
     * @param recorded the parameters of the project's earlier calibration
     * @param alwaysBase whether every later scenario takes all of the base year's parameters
     */
    public Handover(
            TranusProject project,
            Scenario base,
            SupplyTies ties,
            Map<Parameter, Double> recorded,
            boolean alwaysBase) {
        Map<String, List<List<Increment>>> history = new HashMap<>();
        List<Study.Entry> entries = new ArrayList<>(project.study().scenarios());
        for (LaterScenario later : project.later()) {
            Study.Entry entry = later.entry();
            Optional<Step> previous = step(entry.previous());
            List<List<Increment>> earlier = new ArrayList<>(history.getOrDefault(entry.previous(), List.of()));
            Structure given = project.scenario().structure();
            Inheritance parameters = Inheritance.of(
                    alwaysBase ? given : later.structure(),
                    given,
                    base.structure(),
                    later.l1e().isPresent() ? recorded : Map.of());
            List<Increment> increments = new ArrayList<>(later.increments());
            Optional<Obstacle> obstacle =
                    resolve(later, base.withStructure(parameters.structure()), earlier, ties, increments);
            earlier.add(increments);
            history.put(entry.code(), earlier);
            steps.add(new Step(
                    later,
                    parameters,
                    increments,
                    obstacle,
                    later.costs().orElse(previous.map(Step::costsAfter).orElse(base::costs)),
                    later.costs().isPresent()
                            ? entry.code()
                            : previous.filter(step -> step.given().costsAfter().isEmpty())
                                    .map(Step::costsFrom)
                                    .orElse(entry.previous()),
                    later.costs().map(own -> insertGoBetween(entries, entry))));
        }
        study = new Study(project.study().code(), project.study().name(), entries, 0)
                .at(project.study().scenario());
    }

    private static Optional<Obstacle> resolve(
            LaterScenario later,
            Scenario base,
            List<List<Increment>> earlier,
            SupplyTies ties,
            List<Increment> increments) {
        if (later.changes().isEmpty()) {
            return Optional.empty();
        }
        Scenario before = base;
        for (List<Increment> each : earlier) {
            before = Increment.applyByZone(before, each);
        }
        try {
            increments.addAll(Changes.resolve(
                    before, earlier.stream().flatMap(List::stream).toList(), later.changes(), ties));
            return Optional.empty();
        } catch (Obstacle.Met e) {
            return Optional.of(e.obstacle());
        }
    }

    private static String insertGoBetween(List<Study.Entry> entries, Study.Entry entry) {
        String code = IntStream.range(0, LETTERS.length() * LETTERS.length())
                .mapToObj(k -> entry.previous().substring(0, 1)
                        + (k < LETTERS.length() ? entry.previous().charAt(1) : LETTERS.charAt(k / LETTERS.length()))
                        + LETTERS.charAt(k % LETTERS.length()))
                .filter(free -> entries.stream().noneMatch(other -> other.code().equals(free)))
                .findFirst()
                .orElseThrow();
        int at = entries.indexOf(entry);
        entries.set(at, new Study.Entry(entry.code(), entry.name(), code));
        entries.add(
                at, new Study.Entry(code, entry.previous() + " with the costs of " + entry.code(), entry.previous()));
        return code;
    }

    /** The study with its go-betweens. */
    public Study study() {
        return study;
    }

    /** Each comes after its previous one. */
    public List<Step> steps() {
        return Collections.unmodifiableList(steps);
    }

    Optional<Step> step(String code) {
        return steps.stream().filter(step -> step.code().equals(code)).findFirst();
    }
}
