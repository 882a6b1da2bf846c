package org.lcal.engine.io.tranus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcal.engine.forecast.Chain;
import org.lcal.engine.forecast.LaterYear;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Parameter;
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

    private final Map<String, Step> steps = new LinkedHashMap<>();
    private final Chain chain;
    private final Study study;

    /**
     * One later scenario: its files, and what it is solved with.
     *
     * @param goBetween the code of the scenario that carries the costs that it names
     */
    public record Step(LaterScenario given, Chain.Step plan, Optional<String> goBetween) {
        public String code() {
            return plan.code();
        }
    }

    /**
     * Prepares each later scenario of a project.
     *
     * @param base the calibrated base year, as it is written
     * @param recorded the parameters of the project's earlier calibration
     * @param alwaysBase whether every later scenario takes all of the base year's parameters
     */
    public Handover(
            TranusProject project, Year base, SupplyTies ties, Map<Parameter, Double> recorded, boolean alwaysBase) {
        Structure given = project.scenario().structure();
        chain = new Chain(
                project.study().scenario(),
                given,
                project.later().stream()
                        .map(later -> new LaterYear(
                                later.entry().code(),
                                later.entry().previous(),
                                alwaysBase ? given : later.structure(),
                                later.l1e().isPresent() ? recorded : Map.of(),
                                later.increments(),
                                later.changes(),
                                later.costs(),
                                later.costsAfter()))
                        .toList(),
                base,
                ties);
        List<Study.Entry> entries = new ArrayList<>(project.study().scenarios());
        for (LaterScenario later : project.later()) {
            Study.Entry entry = later.entry();
            steps.put(
                    entry.code(),
                    new Step(
                            later,
                            chain.step(entry.code()).orElseThrow(),
                            later.costs().map(own -> insertGoBetween(entries, entry))));
        }
        study = new Study(project.study().code(), project.study().name(), entries, 0)
                .at(project.study().scenario());
    }

    private static String insertGoBetween(List<Study.Entry> entries, Study.Entry entry) {
        String code = IntStream.range(0, LETTERS.length() * LETTERS.length())
                .mapToObj(k -> entry.previous().substring(0, 1)
                        + (k < LETTERS.length() ? entry.previous().charAt(1) : LETTERS.charAt(k / LETTERS.length()))
                        + LETTERS.charAt(k % LETTERS.length()))
                .filter(free -> !StudyBuilder.isReserved(free))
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
        return List.copyOf(steps.values());
    }

    public Chain chain() {
        return chain;
    }
}
