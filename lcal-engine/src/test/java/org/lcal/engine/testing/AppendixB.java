package org.lcal.engine.testing;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Iteration;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Zoning;

/** Example C as Appendix B of Capelle et al. (2017) prints it, with the parameters that the paper leaves out. */
public final class AppendixB {
    private AppendixB() {}

    public static Scenario scenario() {
        List<Label> zones = List.of(new Label(1, "One"), new Label(2, "Two"), new Label(3, "Three"));
        List<Sector> sectors = IntStream.range(0, 5)
                .mapToObj(n -> new Sector(
                        new Label(n + 1, ""),
                        n >= 1 && n <= 3 ? new Sector.Level(1, 1) : Sector.Level.NONE,
                        Sector.Level.NONE,
                        0,
                        1,
                        0,
                        Sector.Type.NORMAL,
                        0))
                .toList();
        List<DemandCurve> tableB4 = List.of(
                fixed(0, 2, 1.998969),
                fixed(0, 3, 1.248126),
                new DemandCurve(0, 4, 0.004, 0.01, 0.7),
                fixed(1, 2, 1.609238),
                fixed(1, 3, 1.448615),
                new DemandCurve(1, 4, 0.003, 0.009, 0.8),
                fixed(2, 1, 0.1203459),
                new DemandCurve(2, 4, 0.003, 0.008, 0.7),
                fixed(3, 1, 0.1532743),
                new DemandCurve(3, 4, 0.005, 0.012, 0.6));
        List<Attraction> attractions = List.of(
                new Attraction(1, 0, 0.3, 0),
                new Attraction(1, 1, 0.9, 0),
                new Attraction(2, 2, 1, 0),
                new Attraction(3, 3, 1, 0));
        double[][] tableB5 = {
            {5000, 800, 1100}, {3500, 700, 900}, {4000, 13000, 5000}, {1500, 3000, 11500}, {66, 110, 128}
        };
        double[] rent = {2.5, 1.2, 1.8};
        Map<Integer, Costs> tableB7 = Map.of(
                1,
                        Cases.costs(
                                new float[][] {
                                    {0.386f, 1.286f, 1.555f}, {2.651f, 0.618f, 2.061f}, {2.742f, 2.411f, 0.723f}
                                },
                                new float[][] {
                                    {0.377f, 1.255f, 1.365f}, {1.616f, 0.345f, 1.150f}, {1.593f, 1.051f, 0.315f}
                                }),
                2,
                        Cases.costs(
                                new float[][] {
                                    {0.564f, 1.879f, 1.898f}, {1.076f, 0.323f, 1.626f}, {1.121f, 1.462f, 0.336f}
                                },
                                new float[][] {
                                    {0.133f, 0.680f, 0.444f}, {0.539f, 0.114f, 0.381f}, {0.423f, 0.443f, 0.127f}
                                }),
                3,
                        Cases.costs(
                                new float[][] {
                                    {0.765f, 3.693f, 2.550f}, {1.801f, 0.540f, 1.836f}, {1.220f, 2.438f, 0.366f}
                                },
                                new float[][] {
                                    {0.567f, 1.889f, 2.343f}, {1.262f, 0.379f, 1.661f}, {1.829f, 1.459f, 0.438f}
                                }));
        return new Scenario(
                new Zoning(zones, 3, 3, List.of()),
                new Structure(new Iteration(5000, 1e-6, 2), sectors, tableB4, List.of(), List.of(), attractions),
                (n, z) -> Cell.EMPTY
                        .withProduction(n == 0 ? tableB5[n][z] : 0, n == 0 ? 0 : tableB5[n][z])
                        .withPrices(0, n == 4 ? rent[z] : 0)
                        .withWeight(1),
                tableB7);
    }

    private static DemandCurve fixed(int consumer, int good, double amount) {
        return new DemandCurve(consumer, good, amount, amount, 0);
    }
}
