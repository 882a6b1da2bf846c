package org.lcal.engine.io.settings;

import java.util.List;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.realism.Tolerances;

/**
 * The {@code realism} section.
 *
 * @param stated whether there is one
 * @param homes the premises to which the published responses apply; none stands for all
 */
public record RealismSettings(boolean stated, Tolerances tolerances, List<Reference> homes) {

    static RealismSettings read(Mapping top) {
        Mapping section = top.get("realism").mapping();
        Tolerances usual = Tolerances.DEFAULT;
        return new RealismSettings(
                top.has("realism"),
                new Tolerances(
                        section.get("regionalRent")
                                .interval(Range.between(-100, 0))
                                .orElse(usual.regionalRent()),
                        section.get("evenChange").number(Range.NOT_NEGATIVE).orElse(usual.evenChange()),
                        section.get("wrongWay").number(Range.NOT_NEGATIVE).orElse(usual.wrongWay())),
                section.get("homes").references());
    }

    /** The homes by index. Names that do not fit are noted. */
    public List<Integer> homes(Scenario scenario, Problems problems) {
        List<Integer> all = Premises.of(scenario).goods();
        return homes.isEmpty()
                ? all
                : homes.stream()
                        .flatMap(name -> problems
                                .attempt(() -> name.sector(
                                        scenario, all::contains, "is no land or floorspace that an activity uses"))
                                .stream())
                        .distinct()
                        .sorted()
                        .toList();
    }
}
