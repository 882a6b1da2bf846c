package congestion;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A made-up congestion model. It is an example of how a transport model plugs into {@code mvn lcal:transport}, and is
 * not fit for planning: it has no routes, modes or times of day.
 *
 * <p>Each zone has one gate, which every trip to or from another zone must pass. A gate slows down with its load, by the
 * curve of the US Bureau of Public Roads. A trip's disutility is its free-flow one times the mean delay at its two gates.
 */
final class Congestion {
    private static final double DELAY_AT_CAPACITY = 0.15;
    private static final double STEEPNESS = 4;

    private Congestion() {}

    /** Takes the files of the gates, the free-flow costs and the flows, and the file to write the costs to. */
    public static void main(String[] files) throws IOException {
        Map<String, Double> capacity = new HashMap<>();
        for (String[] gate : rows(files[0])) {
            capacity.put(gate[0], Double.valueOf(gate[1]));
        }

        // The columns are sector, consuming zone, producing zone and flow.
        Map<String, Double> load = new HashMap<>();
        for (String[] trips : rows(files[2])) {
            for (String zone : trips[1].equals(trips[2]) ? List.<String>of() : List.of(trips[1], trips[2])) {
                if (!capacity.containsKey(zone)) {
                    System.out.println(files[0] + " has no gate for zone " + zone + ".");
                    System.exit(1);
                }
                load.merge(zone, Double.parseDouble(trips[3]) / capacity.get(zone), Double::sum);
            }
        }

        // Here the last two columns are disutility and money.
        List<String> costs = new ArrayList<>(List.of("sector,consuming,producing,disutility,money"));
        for (String[] pair : rows(files[1])) {
            double delay = pair[1].equals(pair[2]) ? 0 : (delay(load.get(pair[1])) + delay(load.get(pair[2]))) / 2;
            pair[3] = Double.toString(Double.parseDouble(pair[3]) * (1 + delay));
            costs.add(String.join(",", pair));
        }
        Files.write(Path.of(files[3]), costs);
    }

    private static double delay(double load) {
        return DELAY_AT_CAPACITY * StrictMath.pow(load, STEEPNESS);
    }

    private static List<String[]> rows(String file) throws IOException {
        return Files.readAllLines(Path.of(file)).stream()
                .skip(1)
                .filter(line -> !line.isBlank())
                .map(line -> line.split(",", -1))
                .toList();
    }
}
