package org.lotwise.bench.release;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The public API as lines of text, each a fact that a program may rely on. A version is compatible with a release if it
 * has all of the release's lines. It uses the JDK alone, so that {@code java ApiListing.java} can list any build.
 */
final class ApiListing {
    /** One class of each module that has an API. An earlier release may lack a module. */
    private static final List<String> MODULES = List.of(
            "org.lotwise.problem.Instance",
            "org.lotwise.method.Method",
            "org.lotwise.sdp.Sdp",
            "org.lotwise.sales.SalesFile",
            "org.lotwise.forecast.Forecasts",
            "org.lotwise.planning.SalesHistory");

    private ApiListing() {}

    public static void main(String[] arguments) throws Exception {
        ofClassPath().forEach(System.out::println);
    }

    static SortedSet<String> ofClassPath() throws ReflectiveOperationException, IOException, URISyntaxException {
        SortedSet<String> facts = new TreeSet<>();
        for (String member : MODULES) {
            if (ClassLoader.getSystemResource(member.replace('.', '/') + ".class") == null) {
                continue;
            }
            for (String name : classesBeside(Class.forName(member))) {
                if (!name.contains(".internal.") && !name.endsWith("-info")) {
                    facts.addAll(of(Class.forName(name, false, ApiListing.class.getClassLoader())));
                }
            }
        }
        return facts;
    }

    /** Inherited members are listed too, so that a member may move up to a superclass. */
    static List<String> of(Class<?> type) throws IllegalAccessException {
        List<String> facts = new ArrayList<>();
        if (!isVisible(type)) {
            return facts;
        }
        facts.add(type.isInterface() ? "is an interface" : "is a class");
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> !parent.equals(Object.class))
                .forEach(parent -> facts.add("is a " + parent.getTypeName()));
        Stream.of(type.getInterfaces())
                .flatMap(role -> Stream.of(role.getGenericInterfaces()))
                .forEach(role -> facts.add("is a " + role.getTypeName()));
        for (Class<?> parent = type.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
            Stream.of(parent.getGenericInterfaces()).forEach(role -> facts.add("is a " + role.getTypeName()));
        }
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum()) {
            // A new abstract method changes this line, since it would break the implementations that users wrote.
            facts.add("can be extended by writing " + abstractMethods(type));
        }
        for (Constructor<?> constructor : type.getConstructors()) {
            facts.add("new" + list(constructor.getGenericParameterTypes()) + thrown(constructor.getExceptionTypes()));
        }
        Stream.of(type.getMethods()).filter(ApiListing::isOurs).forEach(method -> facts.add(signature(method)));
        for (Field field : type.getFields()) {
            boolean constant =
                    Modifier.isStatic(field.getModifiers()) && field.getType().isPrimitive();
            facts.add(field.getGenericType().getTypeName() + " " + field.getName()
                    + (constant ? " = " + field.get(null) : ""));
        }
        return facts.stream()
                .map(fact -> (type.getName() + ": " + fact).replaceAll("org\\.lotwise\\.|java\\.(lang|util)\\.", ""))
                .toList();
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isOurs(Member member) {
        return !member.isSynthetic() && member.getDeclaringClass().getName().startsWith("org.lotwise.");
    }

    private static List<String> abstractMethods(Class<?> type) {
        return Stream.of(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(method -> method.getName() + list(method.getGenericParameterTypes()))
                .sorted()
                .distinct()
                .toList();
    }

    private static String signature(Method method) {
        return (Modifier.isStatic(method.getModifiers()) ? "static " : "")
                + method.getGenericReturnType().getTypeName() + " " + method.getName()
                + list(method.getGenericParameterTypes()) + (method.isVarArgs() ? " varargs" : "")
                + thrown(method.getExceptionTypes());
    }

    private static String thrown(Class<?>[] exceptions) {
        return exceptions.length == 0 ? "" : " throws " + list(exceptions);
    }

    private static String list(Type[] types) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", ", "(", ")"));
    }

    /** All the classes in the same jar or folder. */
    private static List<String> classesBeside(Class<?> member) throws IOException, URISyntaxException {
        Path origin = Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(origin)) {
            return classesUnder(origin);
        }
        try (FileSystem jar = FileSystems.newFileSystem(origin)) {
            return classesUnder(jar.getPath("/"));
        }
    }

    private static List<String> classesUnder(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.map(file -> root.relativize(file).toString())
                    .filter(name -> name.endsWith(".class"))
                    .map(name -> name.replaceFirst("\\.class$", "").replaceAll("[/\\\\]", "."))
                    .toList();
        }
    }
}
