// timeout: 120
// Ciphers, signatures and secure random numbers.
import java.nio.charset.StandardCharsets;
import java.security.*;
import java.util.Arrays;
import java.util.HexFormat;
import javax.crypto.*;
import javax.crypto.spec.*;

public class Cryptography {
    public static void main(String[] args) throws Exception {
        byte[] text = "attack at dawn".getBytes(StandardCharsets.UTF_8);
        SecretKeySpec key = new SecretKeySpec(new byte[16], "AES");
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, new byte[12]));
        System.out.println(HexFormat.of().formatHex(cipher.doFinal(text)));
        Mac mac = Mac.getInstance("HmacSHA512");
        mac.init(key);
        System.out.println(HexFormat.of().formatHex(mac.doFinal(text)));

        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(512);
        KeyPair pair = generator.generateKeyPair();
        Signature signature = Signature.getInstance("SHA256withRSA");
        signature.initSign(pair.getPrivate());
        signature.update(text);
        byte[] signed = signature.sign();
        signature.initVerify(pair.getPublic());
        signature.update(text);
        System.out.println(signature.verify(signed));
        System.out.println(Arrays.equals(new SecureRandom().generateSeed(16), new byte[16]) + " " + java.util.UUID.randomUUID().version());
        System.out.println(javax.net.ssl.SSLContext.getDefault().createSSLEngine().getEnabledProtocols()[0]);
    }
}
