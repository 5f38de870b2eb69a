package org.lotwise.sales.internal.file;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.lotwise.sales.internal.table.Limits;

/** Steps through a part of a workbook. Namespaces are ignored, so strict and transitional OOXML read alike. */
final class Xml implements Closeable {
    private static final XMLInputFactory FACTORY = factory();

    private final InputStream in;
    private final XMLStreamReader reader;
    private int depth;

    Xml(InputStream in) throws IOException {
        this.in = in;
        try {
            reader = FACTORY.createXMLStreamReader(in);
        } catch (XMLStreamException e) {
            in.close();
            throw new IOException(e.getMessage(), e);
        }
    }

    /** The depth of the present element; the root's is 1. */
    int depth() {
        return depth;
    }

    /** Moves to the next element anywhere within the one at that depth. It returns false at that one's end. */
    boolean nextWithin(int parent) throws IOException {
        while (depth >= parent) {
            int event = step();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    boolean next() throws IOException {
        return nextWithin(0);
    }

    String name() {
        return reader.getLocalName();
    }

    /** Empty if the element has none of that name. */
    String attribute(String name) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (reader.getAttributeLocalName(i).equals(name)) {
                return reader.getAttributeValue(i);
            }
        }
        return "";
    }

    boolean isTrue(String name) {
        String value = attribute(name);
        return value.equals("1") || value.equals("true");
    }

    int integer(String name, int otherwise) {
        String value = attribute(name);
        return value.isEmpty() ? otherwise : Integer.parseInt(value);
    }

    /** All text within the present element, with a space for each element within it. It moves to the element's end. */
    String text() throws IOException {
        StringBuilder text = new StringBuilder();
        for (int element = depth; depth >= element; ) {
            int event = step();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(reader.getText());
            } else if (event == XMLStreamConstants.START_ELEMENT && !name().equals("span") && !name().equals("a")) {
                text.append(' ');
            }
            checkLength(text);
        }
        return text.toString();
    }

    static void checkLength(CharSequence text) {
        if (text.length() > Limits.ROW_BYTES) {
            throw Limits.exceeded(Limits.ROW_BYTES + " characters in a cell", "shorten it");
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private int step() throws IOException {
        try {
            int event = reader.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
            } else if (event == XMLStreamConstants.END_ELEMENT || event == XMLStreamConstants.END_DOCUMENT) {
                depth--;
            }
            return event;
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        return factory;
    }
}
