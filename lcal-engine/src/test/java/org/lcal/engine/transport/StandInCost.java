package org.lcal.engine.transport;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The stand-in for Tranus's {@code cost}. The other stand-ins hand the flows and the links on unchanged, and this one
 * has the congestion: each cost is its free-flow one times 1 + flow / capacity, where the capacity is the last line of
 * the P1E. It uses nothing of the engine, so that it starts quickly and shares no fault with it.
 */
final class StandInCost {
    private StandInCost() {}

    /** Takes the scenario's code and the file of free-flow costs. */
    public static void main(String[] arguments) throws IOException {
        String stem = arguments[0] + "/REG" + arguments[0];
        byte[] bytes = Files.readAllBytes(Path.of(arguments[1]));
        ByteBuffer costs = numbers(bytes);
        ByteBuffer flows = numbers(Files.readAllBytes(Path.of(stem + ".T1S")));
        List<String> links = Files.readAllLines(Path.of(stem + ".P0S"));
        double capacity = Double.parseDouble(links.get(links.size() - 1));
        int zones = costs.getInt(0);
        int sectors = costs.getInt(18);
        int cost = 26 + 41 * sectors + 12;
        int flow = cost;
        for (int n = 0; n < sectors; n++) {
            boolean transportable = costs.getInt(cost + 4) != 0;
            int head = transportable ? 16 : 8;
            cost += head;
            flow += head;
            for (int i = 0; transportable && i < zones; i++, cost += 4 + 8 * zones, flow += 8 + 4 * zones) {
                for (int j = 0; j < zones; j++) {
                    double load = flows.capacity() > flow ? flows.getFloat(flow + 8 + 4 * j) / capacity : 0;
                    costs.putFloat(cost + 4 + 8 * j, (float) (costs.getFloat(cost + 4 + 8 * j) * (1 + load)));
                }
            }
            cost += transportable ? 4 : 0;
            flow += transportable ? 4 : 0;
        }
        // Tranus dates its files.
        costs.putInt(14, (int) System.nanoTime());
        Files.write(Path.of(stem + ".C1S"), bytes);
        System.out.println(" NORMAL END OF\n  C O S T");
    }

    private static ByteBuffer numbers(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
