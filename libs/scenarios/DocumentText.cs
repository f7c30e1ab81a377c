using System.Text;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Scenarios;

internal static class DocumentText
{
    public static string Of(InputFile file)
    {
        try
        {
            using var reader = new StreamReader(new MemoryStream(file.Content), new UTF8Encoding(false, throwOnInvalidBytes: true));
            return reader.ReadToEnd();
        }
        catch (DecoderFallbackException)
        {
            throw new BadInputException($"{file.Name} is not text in UTF-8 or UTF-16. Save it as UTF-8.");
        }
    }
}
