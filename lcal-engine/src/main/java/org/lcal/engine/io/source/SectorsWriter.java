package org.lcal.engine.io.source;

import java.util.List;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.IncrementAttraction;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;

/** The sectors of a scenario as model.yaml has them, leaving out what is the default. */
final class SectorsWriter {
    private final Scenario scenario;
    private final Structure structure;
    private final boolean nested;

    SectorsWriter(Scenario scenario) {
        this.scenario = scenario;
        structure = scenario.structure();
        nested = !scenario.zoning().nests().isEmpty();
    }

    /** The name if it can only mean this sector, else the id. */
    Object key(int sector) {
        Label label = scenario.sector(sector).label();
        boolean unique = scenario.sectorLabels().stream()
                        .filter(other -> other.name().equals(label.name()))
                        .count()
                == 1;
        return unique && !label.name().strip().matches("\\d*") ? label.name() : (Object) label.id();
    }

    YamlTree sector(int n) {
        Sector sector = scenario.sector(n);
        YamlTree demand = new YamlTree();
        structure.demands().stream()
                .filter(curve -> curve.consumer() == n)
                .forEach(curve -> demand.put(key(curve.good()), curve(curve)));
        YamlTree attractors = new YamlTree();
        structure.attractions().stream()
                .filter(row -> row.sector() == n)
                .forEach(row -> attractors.put(
                        key(row.attracting()),
                        row.second() == (nested ? row.first() : 0)
                                ? (Object) row.first()
                                : new YamlTree().put("weight", row.first()).put("subZoneWeight", row.second())));
        YamlTree growth = new YamlTree();
        structure.incrementAttractions().stream()
                .filter(row -> row.sector() == n)
                .forEach(row -> growth.put(key(row.attracting()), growth(row)));
        return new YamlTree()
                .put("id", sector.label().id())
                .putUnless("name", sector.label().name(), "")
                .putUnless("type", Value.nameOf(sector.type()), Value.nameOf(Sector.Type.NORMAL))
                .putUnless("target", sector.target(), 0)
                .putUnless("priceCostRatio", sector.priceCostRatio(), 0.0)
                .putUnlessEmpty("location", location(sector))
                .putUnlessEmpty("attractors", attractors)
                .putUnlessEmpty("growthAttractors", growth)
                .putUnlessEmpty("demand", demand)
                .putUnless(
                        "substitutes",
                        structure.substitutions().stream()
                                .filter(set -> set.consumer() == n)
                                .map(this::substitutes)
                                .toList(),
                        List.of());
    }

    private YamlTree location(Sector sector) {
        Sector.Level first = sector.first();
        Sector.Level second = sector.second();
        if (first.equals(Sector.Level.NONE)
                && second.equals(first)
                && sector.logitScale() == 0
                && sector.attractorExponent() == 1) {
            return new YamlTree();
        }
        return new YamlTree()
                .put("dispersion", first.dispersion())
                .putUnless("priceScale", first.priceScale(), first.dispersion() == 0 ? 0.0 : Double.NaN)
                .putUnless("logitScale", sector.logitScale(), 0.0)
                .putUnless("attractorExponent", sector.attractorExponent(), 1.0)
                .putUnless("subZoneDispersion", second.dispersion(), nested ? first.dispersion() : 0.0)
                .putUnless("subZonePriceScale", second.priceScale(), nested ? first.priceScale() : 0.0);
    }

    private static Object curve(DemandCurve curve) {
        return curve.maximum() == curve.minimum() && curve.elasticity() == 0
                ? (Object) curve.minimum()
                : new YamlTree()
                        .put("minimum", curve.minimum())
                        .put("maximum", curve.maximum())
                        .put("elasticity", curve.elasticity());
    }

    private static YamlTree growth(IncrementAttraction row) {
        return new YamlTree()
                .put("weight", row.first())
                .putUnless("subZoneWeight", row.second(), 0.0)
                .putUnless("production", row.productionFactor(), 0.0)
                .putUnless("price", row.priceFactor(), 0.0)
                .putUnless("capacity", row.capacityFactor(), 0.0);
    }

    private YamlTree substitutes(Substitution set) {
        YamlTree penalties = new YamlTree();
        set.options().forEach(option -> penalties.put(key(option.good()), option.penalty()));
        return new YamlTree()
                .put("dispersion", set.dispersion())
                .putUnless("logitScale", set.logitScale(), 0.0)
                .putUnless("firstOnly", set.firstOnly(), false)
                .put("penalties", penalties);
    }
}
