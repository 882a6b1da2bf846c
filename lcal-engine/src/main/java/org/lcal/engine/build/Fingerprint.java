package org.lcal.engine.build;

import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A short text that stands for the content of a file or of plain data. It is two CRCs with different polynomials, which
 * miss one change in 2^64 and which even a cold JVM computes as fast as it reads. They are no defence against forgery.
 */
public final class Fingerprint {
    /** The bytes taken at a time: of a file or a matrix, and of other data. */
    private static final int CHUNK = 1 << 16;

    private static final int SMALL = 1 << 10;

    private final Map<Class<?>, List<Field>> fields = new HashMap<>();
    private final CRC32 first = new CRC32();
    private final CRC32C second = new CRC32C();
    private final ByteBuffer buffer;
    private final Set<Class<?>> ignored;

    private Fingerprint(ByteBuffer buffer, Set<Class<?>> ignored) {
        this.buffer = buffer.order(ByteOrder.LITTLE_ENDIAN);
        this.ignored = ignored;
    }

    public static String ofFile(Path file) throws IOException {
        Fingerprint sum = new Fingerprint(ByteBuffer.allocate(CHUNK), Set.of());
        try (FileChannel channel = FileChannel.open(file)) {
            while (channel.read(sum.buffer) >= 0) {
                sum.flush();
            }
        }
        return sum.text();
    }

    static String ofBytes(byte[] bytes) {
        return new Fingerprint(ByteBuffer.wrap(bytes).position(bytes.length), Set.of()).text();
    }

    static String of(String text) {
        return ofBytes(text.getBytes(StandardCharsets.UTF_8));
    }

    /**
     * Of numbers, texts, collections, and the fields of the engine's own classes that are not transient. Anything else,
     * such as a function, is refused, since its content cannot be seen.
     */
    static String ofData(@Nullable Object value, Set<Class<?>> ignored) {
        Fingerprint sum = new Fingerprint(ByteBuffer.allocate(SMALL), ignored);
        sum.add(value);
        return sum.text();
    }

    private void add(@Nullable Object value) {
        if (value == null || ignored.contains(value.getClass())) {
            put(-1);
        } else if (value instanceof Double number) {
            put(-2);
            put(Double.doubleToLongBits(number));
        } else if (value instanceof String
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof Enum<?>
                || value instanceof Path
                || value instanceof Instant) {
            put(value.toString().length());
            value.toString().chars().forEach(this::put);
        } else if (value instanceof float[] numbers) {
            addMatrix(numbers);
        } else if (value.getClass().isArray()) {
            addInOrder(IntStream.range(0, Array.getLength(value))
                    .mapToObj(k -> Array.get(value, k))
                    .toList());
        } else if (value instanceof Optional<?> optional) {
            addInOrder(optional.stream().toList());
        } else if (value instanceof Map<?, ?> map) {
            addAll(
                    map.entrySet().stream()
                            .map(entry -> List.of(entry.getKey(), entry.getValue()))
                            .toList(),
                    isHashed(map));
        } else if (value instanceof Collection<?> items) {
            addAll(items, items instanceof Set && isHashed(items));
        } else {
            addFields(value);
        }
    }

    /** The order of a hashed collection differs from one JVM to the next, and is no part of its content. */
    private static boolean isHashed(Object items) {
        return Set.of(HashMap.class, HashSet.class).contains(items.getClass())
                || items.getClass().getName().startsWith("java.util.ImmutableCollections");
    }

    private void addAll(Collection<?> items, boolean hashed) {
        addInOrder(
                hashed
                        ? items.stream()
                                .map(item -> ofData(item, ignored))
                                .sorted()
                                .toList()
                        : items);
    }

    private void addInOrder(Collection<?> items) {
        put(items.size());
        items.forEach(this::add);
    }

    private void addMatrix(float[] numbers) {
        put(numbers.length);
        flush();
        ByteBuffer bytes = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);
        for (int done = 0; done < numbers.length; done += CHUNK / Float.BYTES) {
            int count = Math.min(CHUNK / Float.BYTES, numbers.length - done);
            bytes.asFloatBuffer().put(numbers, done, count);
            update(bytes.limit(count * Float.BYTES));
        }
    }

    private void addFields(Object value) {
        put(value.getClass().getName().hashCode());
        try {
            for (Field field : fields.computeIfAbsent(value.getClass(), Fingerprint::fields)) {
                add(field.get(value));
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static List<Field> fields(Class<?> type) {
        if (type.isSynthetic()
                || !type.getName().startsWith("org.lcal.")
                || !(type.isRecord() || type.getSuperclass() == Object.class)) {
            throw new IllegalArgumentException(type.getName() + " is no plain data");
        }
        List<Field> fields = Arrays.stream(type.getDeclaredFields())
                .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
                .toList();
        fields.forEach(field -> field.setAccessible(true));
        return fields;
    }

    private void put(long number) {
        if (buffer.remaining() < Long.BYTES) {
            flush();
        }
        buffer.putLong(number);
    }

    private void flush() {
        update(buffer.flip());
    }

    private void update(ByteBuffer bytes) {
        first.update(bytes);
        second.update(bytes.rewind());
        bytes.clear();
    }

    private String text() {
        flush();
        return HexFormat.of().toHexDigits(first.getValue() << 32 | second.getValue());
    }
}
