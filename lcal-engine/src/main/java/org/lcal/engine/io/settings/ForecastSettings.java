package org.lcal.engine.io.settings;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.lcal.engine.forecast.Supply;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.model.Scenario;

/**
 * The {@code forecast} section, and {@code secondYear}.
 *
 * @param stated whether there is a forecast section
 * @param fixed the local goods whose supply is fixed
 * @param secondYear a later observed year
 */
public record ForecastSettings(
        boolean stated,
        SectorChoice fixed,
        Map<Reference, Double> sizeExponents,
        Source parameters,
        Optional<YearSource> secondYear) {
    /** Where a later scenario's parameters come from if its own differ from the base year's. */
    public enum Source {
        OWN,
        BASE
    }

    /** Weights that grew faster than the cube of supply would describe no city. */
    private static final Range EXPONENTS = Range.between(0, 3);

    static ForecastSettings read(Mapping top) {
        Mapping section = top.get("forecast").mapping();
        SectorChoice fixed = SectorChoice.read(section.get("fixedSupply"));
        Map<Reference, Double> exponents = Settings.bySector(
                section.get("sizeExponents"), value -> value.required().number(EXPONENTS));
        return new ForecastSettings(
                top.has("forecast"),
                fixed,
                exponents,
                section.get("parameters").choice(Source.class).orElse(Source.OWN),
                YearSource.read(top.get("secondYear")));
    }

    /** The scenario with bounds on the supply that is to be fixed. Names that do not fit are noted. */
    public Scenario fixSupply(Scenario scenario, Problems problems) {
        Set<Integer> sectors = fixed.resolve(
                scenario.sectorsWhere(scenario::isLocal),
                sector -> sector.sector(scenario, scenario::isLocal, "is no land or floorspace"),
                problems);
        return sectors.isEmpty() ? scenario : Supply.fix(scenario, sectors::contains);
    }

    /** The size exponents by sector. Names that do not fit are noted. */
    public Map<Integer, Double> exponents(Scenario scenario, Problems problems) {
        Map<Integer, Double> exponents = new TreeMap<>();
        sizeExponents.forEach((sector, value) -> problems.run(() -> exponents.put(
                sector.sector(
                        scenario,
                        n -> scenario.isLocal(n) || (scenario.isTransportable(n) && scenario.localInputs(n).length > 0),
                        "neither is floorspace nor chooses a zone by it"),
                value)));
        return exponents;
    }
}
