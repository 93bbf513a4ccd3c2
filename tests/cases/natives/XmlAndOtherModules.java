// timeout: 120
// The library beyond java.base: XML, SQL, preferences, beans and headless images.
// flags: -Djava.awt.headless=true -Djava.util.prefs.userRoot=.
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.beans.Introspector;
import java.io.*;
import java.util.prefs.Preferences;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.*;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;

public class XmlAndOtherModules {
    static final String STYLE = "<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>"
        + "<xsl:output method='text'/><xsl:template match='lock'>[<xsl:value-of select='@state'/>]</xsl:template></xsl:stylesheet>";

    public static void main(String[] args) throws Exception {
        byte[] xml = "<locks><lock state='thin'/><lock state='fat'/></locks>".getBytes();
        Document document = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new ByteArrayInputStream(xml));
        System.out.println(XPathFactory.newInstance().newXPath().evaluate("//lock[last()]/@state", document));
        StringWriter text = new StringWriter();
        TransformerFactory.newInstance().newTransformer(new StreamSource(new StringReader(STYLE)))
            .transform(new DOMSource(document), new StreamResult(text));
        System.out.println(text);

        Attempt.report("sql", () -> java.sql.DriverManager.getConnection("jdbc:none:"));
        Preferences node = Preferences.userRoot().node("cases");
        node.putInt("count", 3);
        node.sync();
        System.out.println(node.getInt("count", 0));
        System.out.println(Introspector.getBeanInfo(File.class).getPropertyDescriptors()[0].getName());

        BufferedImage image = new BufferedImage(16, 16, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setColor(Color.ORANGE);
        graphics.fillOval(2, 2, 12, 12);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(image, "png", png);
        System.out.printf("%08x%n", ImageIO.read(new ByteArrayInputStream(png.toByteArray())).getRGB(8, 8));
    }
}
