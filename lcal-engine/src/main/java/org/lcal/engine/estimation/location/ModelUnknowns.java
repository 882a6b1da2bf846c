package org.lcal.engine.estimation.location;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.estimation.evidence.Prior;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;

/**
 * The unknowns that only the whole model can tell: the offset of each sector's λ from what its own evidence says, and then
 * the size exponents.
 *
 * @param housed the sectors that have a size exponent to estimate
 */
record ModelUnknowns(Scenario given, List<SectorPosterior> sectors, List<Integer> housed) {
    int count() {
        return sectors.size() + housed.size();
    }

    /** Whether an unknown is the λ of a sector that chooses a zone by its premises. */
    boolean isRentResponse(int unknown) {
        return unknown < sectors.size() && given.localInputs(sector(unknown)).length > 0;
    }

    /** The sector whose λ an unknown is. */
    int sector(int unknown) {
        return sectors.get(unknown).unknowns.sector();
    }

    boolean hasPriceScale(int sector) {
        return sectors.stream().anyMatch(own -> own.unknowns.sector() == sector);
    }

    List<Prior> priors() {
        return Stream.concat(
                        sectors.stream().map(SectorPosterior::onPriceScale),
                        housed.stream().map(n -> Prior.SIZE_EXPONENT))
                .toList();
    }

    Parameter exponent(int unknown) {
        return new Parameter(Parameter.Kind.SIZE_EXPONENT, housed.get(unknown - sectors.size()));
    }

    /** The value of each parameter and size exponent at some offsets. */
    Map<Parameter, Double> values(double[] offsets) {
        Map<Parameter, Double> start = Parameter.values(given.structure());
        Map<Parameter, Double> values = new LinkedHashMap<>();
        for (int k = 0; k < sectors.size(); k++) {
            SectorPosterior own = sectors.get(k);
            own.unknowns
                    .spread(own.at(offsets[k]))
                    .forEach((parameter, offset) ->
                            values.put(parameter, start.getOrDefault(parameter, 0.0) * StrictMath.exp(offset)));
        }
        IntStream.range(sectors.size(), count()).forEach(k -> values.put(exponent(k), offsets[k]));
        return values;
    }
}
