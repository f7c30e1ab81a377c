using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Configuration;
using Twin.Kernel;

namespace Twin.Gateway.Api;

/// <summary>
/// The certificate that Kestrel's standard settings name. It is read here, because letting Kestrel read its settings
/// would also open the endpoints in them.
/// </summary>
/// <param name="Chain">The file's other certificates, which lead a client to an authority that it knows.</param>
internal sealed record ServerCertificate(X509Certificate2 Own, X509Certificate2Collection Chain)
{
    public const string PathName = "Kestrel__Certificates__Default__Path";

    private const string Section = "Kestrel:Certificates:Default";

    /// <summary>Null where none is named.</summary>
    public static ServerCertificate? Read(IConfiguration configuration)
    {
        string? Setting(string name) =>
            new[] { $"{Section}:{name}", $"ASPNETCORE_{Section}:{name}" }
                .Select(key => configuration[key])
                .FirstOrDefault(value => !string.IsNullOrEmpty(value));

        if (Setting("Path") is not { } path)
        {
            return null;
        }

        try
        {
            var keyPath = Setting("KeyPath");
            var password = Setting("Password");
            return keyPath is null ? ReadPkcs12(path, password) : ReadPem(path, keyPath, password);
        }
        catch (Exception error)
            when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                $"{PathName}: {path} cannot be used ({error.GetBaseException().Message.TrimEnd('.')}). "
                    + "Name a .pfx file and its __Password, or a PEM file and its __KeyPath."
            );
        }
    }

    private static ServerCertificate ReadPkcs12(string path, string? password)
    {
        var all = X509CertificateLoader.LoadPkcs12Collection(File.ReadAllBytes(path), password);
        var own = all.FirstOrDefault(certificate => certificate.HasPrivateKey)
            ?? throw new CryptographicException("it holds no private key");
        all.Remove(own);
        return new(own, all);
    }

    private static ServerCertificate ReadPem(string path, string keyPath, string? password)
    {
        using var pem = password is null
            ? X509Certificate2.CreateFromPemFile(path, keyPath)
            : X509Certificate2.CreateFromEncryptedPemFile(path, password, keyPath);
        var chain = new X509Certificate2Collection();
        chain.ImportFromPemFile(path);
        chain.RemoveAt(0);

        // Windows cannot serve with a key that was only read from PEM.
        return new(X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null), chain);
    }
}
