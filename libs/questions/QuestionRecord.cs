using System.Text.Json;
using System.Text.Json.Serialization;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Questions;

/// <summary>A question as it is stored. Its input files are kept apart, and named by their SHA-256.</summary>
/// <param name="Asked">The <see cref="Question"/>, with a <see cref="KeptFile"/> in place of each file.</param>
internal sealed record QuestionRecord(
    int Format,
    string Id,
    QuestionKind Kind,
    DateTimeOffset Created,
    JsonElement Asked
)
{
    public const int CurrentFormat = 1;

    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true,
    };

    /// <summary>The scenario's, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>Whether a server answers it, rather than the command that stored it.</summary>
    public bool ByServer { get; init; }

    /// <summary>Why a server gave it up, until it is resumed.</summary>
    public string? Stopped { get; init; }

    /// <param name="keep">Stores a file's content, and returns its SHA-256.</param>
    public static QuestionRecord Of(Question question, DateTimeOffset created, Func<InputFile, string> keep)
    {
        var asked = JsonSerializer.SerializeToElement(question, With(new FileConverter(keep, open: null)));
        return new(CurrentFormat, question.Id, question.Kind, created, asked)
        {
            Name = question.Request.ToScenario().Name,
        };
    }

    /// <param name="name">What to call the text in a message.</param>
    public static QuestionRecord Parse(string text, string name)
    {
        try
        {
            var record = JsonSerializer.Deserialize<QuestionRecord>(text, Strict) ?? throw new JsonException();
            return record.Format <= CurrentFormat
                ? record
                : throw new BadInputException($"{name} was stored by a later release of Twin. Open it with that one.");
        }
        catch (JsonException)
        {
            throw new BadInputException($"{name} is not as Twin wrote it. Restore it, or ask the question again.");
        }
    }

    /// <summary>Null for one that cannot be read.</summary>
    public static QuestionRecord? TryParse(string text)
    {
        try
        {
            return Parse(text, "");
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    public string ToText() => JsonSerializer.Serialize(this, Strict) + "\n";

    /// <param name="open">Gives a kept file its content back.</param>
    public Question Open(Func<KeptFile, InputFile> open) =>
        Asked.Deserialize<Question>(With(new FileConverter(keep: null, open)))!;

    /// <summary>For what needs only its settings and the names of its files.</summary>
    public Question WithoutContent() => Open(kept => kept.File);

    public List<KeptFile> KeptFiles()
    {
        var files = new List<KeptFile>();
        Open(kept =>
        {
            files.Add(kept);
            return kept.File;
        });
        return files;
    }

    private static JsonSerializerOptions With(FileConverter files) =>
        new(JsonSerializerDefaults.Web) { Converters = { files } };

    private sealed class FileConverter(Func<InputFile, string>? keep, Func<KeptFile, InputFile>? open)
        : JsonConverter<InputFile>
    {
        public override InputFile Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            open!(JsonSerializer.Deserialize<KeptFile>(ref reader, JsonSerializerOptions.Web)!);

        public override void Write(Utf8JsonWriter writer, InputFile value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(
                writer,
                new KeptFile(value with { Content = [] }, keep!(value)),
                JsonSerializerOptions.Web
            );
    }
}

/// <param name="File">Its name and options, without its content.</param>
internal sealed record KeptFile(InputFile File, string Sha256);
