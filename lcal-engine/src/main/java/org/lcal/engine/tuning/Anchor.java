package org.lcal.engine.tuning;

import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.SectorTrial;
import org.lcal.engine.solver.Targets;

/** A sector's calibration at some parameters, from which that at others can be guessed without a solve. */
final class Anchor {
    private final Scenario scenario;
    private final int sector;
    private final double[] attractors;
    private final SectorTrial.Result result;

    Anchor(Scenario scenario, int sector, double[] attractors, SectorTrial.Result result) {
        this.scenario = scenario;
        this.sector = sector;
        this.attractors = attractors;
        this.result = result;
    }
    /**
     * Keeps each zone's A exp(-s (p + h)) as it is, where s is the fall in log-odds for a unit of price. That is exact for attractors and λ at logit scale 0, and near otherwise.
     *
     * @param zones those that produce
     */
    SectorTrial.Result guess(Scenario other, double[] otherAttractors, int[] zones, Targets targets) {
        double[] price = result.price();
        double[] perceived = result.perceived();
        double[] gains = Vectors.of(zones, z -> StrictMath.log(otherAttractors[z] / attractors[z]));
        double gain = Statistics.mean(gains);
        double level = Statistics.mean(Vectors.pick(perceived, zones));
        double before = slope(scenario, level);
        double after = slope(other, level);
        for (int k = 0; k < zones.length; k++) {
            perceived[zones[k]] = level + (before * (perceived[zones[k]] - level) + gains[k] - gain) / after;
        }
        SectorTrial.placeLevel(targets, sector, perceived, price);
        return result.withPerceived(perceived);
    }

    /** The cheapest option of a consumer costs about λ times the level of the prices. */
    private double slope(Scenario at, double level) {
        Sector own = at.sector(sector);
        return own.first().dispersion()
                * own.first().priceScale()
                / StrictMath.pow(own.first().priceScale() * level, own.logitScale());
    }
}
