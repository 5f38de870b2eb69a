package org.lotwise.bench.sweep.store;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * Digests of compiled code: of a class, and of every class that it names, directly or through others. From a class of
 * Lotwise only Lotwise's are followed. From a user's class all others are, so that an upgrade leaves its digest alone.
 */
final class ClassDigests {

    private final Map<String, Compiled> read = new HashMap<>();

    /** One class file: its checksum, and the classes that it names. */
    private record Compiled(long checksum, Set<String> named) {}

    static boolean isOurs(String name) {
        return name.startsWith("org.lotwise.");
    }

    String of(Class<?>... roots) {
        boolean ours = isOurs(roots[0].getName());
        Map<String, Long> checksums = new TreeMap<>();
        Deque<String> waiting =
                new ArrayDeque<>(Stream.of(roots).map(Class::getName).toList());
        while (!waiting.isEmpty()) {
            String name = waiting.pop();
            if (isOurs(name) == ours && !checksums.containsKey(name)) {
                Compiled compiled = read.computeIfAbsent(name, unread -> compiled(roots[0], unread));
                checksums.put(name, compiled.checksum());
                waiting.addAll(compiled.named());
            }
        }
        return Sources.digest(checksums.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** A class of the JDK, or one that is not there, counts as empty. */
    private static Compiled compiled(Class<?> beside, String name) {
        URL file = beside.getResource("/" + name.replace('.', '/') + ".class");
        if (file == null || file.getProtocol().equals("jrt")) {
            return new Compiled(0, Set.of());
        }
        try (InputStream in = file.openStream()) {
            byte[] bytes = in.readAllBytes();
            CRC32C checksum = new CRC32C();
            checksum.update(bytes);
            return new Compiled(checksum.getValue(), named(new DataInputStream(new ByteArrayInputStream(bytes))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The classes in the constant pool, whose layout is that of section 4.4 of the JVM's specification. */
    private static Set<String> named(DataInputStream in) throws IOException {
        in.skipNBytes(8);
        String[] texts = new String[in.readUnsignedShort()];
        List<Integer> classes = new ArrayList<>();
        int entry = 1;
        while (entry < texts.length) {
            int tag = in.readUnsignedByte();
            switch (tag) {
                case 1 -> texts[entry] = in.readUTF();
                case 7 -> classes.add(in.readUnsignedShort());
                case 8, 16, 19, 20 -> in.skipNBytes(2);
                case 15 -> in.skipNBytes(3);
                case 5, 6 -> in.skipNBytes(8);
                default -> in.skipNBytes(4);
            }
            // A long or a double takes two entries.
            entry += tag == 5 || tag == 6 ? 2 : 1;
        }
        return classes.stream()
                .map(index -> texts[index].replace('/', '.'))
                .filter(name -> !name.startsWith("["))
                .collect(Collectors.toSet());
    }
}
