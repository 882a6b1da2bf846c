package org.lcal.engine.tuning;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.numerics.Interval;

/**
 * One parameter of a transportable sector that may be varied. The second zone level follows the first.
 *
 * @param attracting the index of the attracting sector of a weight, else -1
 */
public record TunedParameter(Kind kind, int sector, int attracting, Interval range) implements Serializable {
    /** β, b or λ. */
    public enum Kind {
        DISPERSION,
        ATTRACTOR_WEIGHT,
        PRICE_SCALE
    }

    public double valueIn(Structure structure) {
        Sector.Level level = structure.sectors().get(sector).first();
        return switch (kind) {
            case DISPERSION -> level.dispersion();
            case PRICE_SCALE -> level.priceScale();
            case ATTRACTOR_WEIGHT ->
                structure.attractions().stream()
                        .filter(this::isOwn)
                        .mapToDouble(Attraction::first)
                        .sum();
        };
    }

    private boolean isOwn(Attraction row) {
        return row.sector() == sector && row.attracting() == attracting;
    }

    /** The structure with new values for some parameters. */
    static Structure assign(Scenario scenario, List<TunedParameter> parameters, double[] values) {
        List<Sector> sectors = new ArrayList<>(scenario.structure().sectors());
        List<Attraction> attractions = new ArrayList<>(scenario.structure().attractions());
        for (int k = 0; k < values.length; k++) {
            TunedParameter parameter = parameters.get(k);
            if (parameter.kind == Kind.ATTRACTOR_WEIGHT) {
                parameter.assignWeight(
                        attractions, values[k], !scenario.zoning().nests().isEmpty());
            } else {
                sectors.set(parameter.sector, parameter.assignLevels(sectors.get(parameter.sector), values[k]));
            }
        }
        return scenario.structure().withSectors(sectors).withAttractions(attractions);
    }

    private Sector assignLevels(Sector old, double value) {
        Sector.Level first = old.first();
        Sector.Level second = old.second();
        return kind == Kind.DISPERSION
                ? old.withLevels(
                        new Sector.Level(value, first.priceScale()),
                        new Sector.Level(follow(second.dispersion(), first.dispersion(), value), second.priceScale()))
                : old.withLevels(
                        new Sector.Level(first.dispersion(), value),
                        new Sector.Level(second.dispersion(), follow(second.priceScale(), first.priceScale(), value)));
    }

    private static double follow(double second, double first, double value) {
        return value == first ? second : second == first ? value : second * value / first;
    }

    private void assignWeight(List<Attraction> attractions, double value, boolean nested) {
        if (attractions.stream().noneMatch(this::isOwn) && value != 0) {
            attractions.add(new Attraction(sector, attracting, 0, 0));
        }
        attractions.replaceAll(row -> isOwn(row) && value != row.first()
                ? new Attraction(
                        sector,
                        attracting,
                        value,
                        nested ? Math.max(0, row.second() - row.first() + value) : row.second())
                : row);
    }

    /** For people: "dispersion", "attraction to 7 Flats". */
    public String describe(List<Label> sectors) {
        return switch (kind) {
            case DISPERSION -> "dispersion";
            case PRICE_SCALE -> "price scale";
            case ATTRACTOR_WEIGHT ->
                ("attraction to " + sectors.get(attracting).id() + " "
                                + sectors.get(attracting).name())
                        .strip();
        };
    }
}
