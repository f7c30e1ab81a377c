using System.Security.Cryptography;
using System.Text;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Ledger.Answers;
using Twin.Questions;
using Twin.Questions.Kinds;
using static Twin.Storage.Folders.FolderQuestionStore;

namespace Twin.Cli.Running;

/// <summary>
/// The folder of a comparison, a sweep or a study: the question with a copy of its inputs, a subfolder for each run,
/// and in the end the answer.
/// </summary>
internal sealed class QuestionFolder(string path)
{
    private const string UnkeptFolder = "unkept";

    public string Root => path;

    public bool HoldsQuestion => File.Exists(QuestionPath);

    public bool IsAnswered => File.Exists(ResultPath);

    public string ResultPath => Path.Combine(path, ResultFile);

    /// <summary>
    /// Null for a run's folder. The first release stored no question, and is known by its subfolders.
    /// </summary>
    public QuestionKind? Kind
    {
        get
        {
            if (HoldsQuestion)
            {
                return Record.Kind;
            }

            if (IsAnswered && Directory.Exists(Path.Combine(path, SettingSweep.NameOf(0))))
            {
                return QuestionKind.Sweep;
            }

            var strategies = Enum.GetValues<Strategy>().Select(strategy => Path.Combine(path, Names.Of(strategy)));
            return strategies.All(Directory.Exists) ? QuestionKind.Compare : null;
        }
    }

    /// <summary>Those that hold a run, or a server's result of one.</summary>
    public IEnumerable<string> RunFolders => RunFoldersIn(path);

    /// <summary>Those of the runs that go once the question is answered.</summary>
    public IEnumerable<string> UnkeptRunFolders => RunFoldersIn(Path.Combine(path, UnkeptFolder));

    private string QuestionPath => Path.Combine(path, QuestionFile);

    private QuestionRecord Record => QuestionRecord.Parse(TextOf(QuestionPath), QuestionPath);

    public string FolderOf(Job job) =>
        job.Kept ? Path.Combine(path, job.Name) : Path.Combine(path, UnkeptFolder, job.Name);

    public async Task SaveAsync(Question question)
    {
        var files = new Dictionary<string, InputFile>();
        var record = QuestionRecord.Of(question, DateTimeOffset.UtcNow, file =>
        {
            var sha256 = HashOf(file);
            files[sha256] = file;
            return sha256;
        });
        foreach (var (sha256, file) in files)
        {
            await using var content = file.Open();
            await UserFiles.WriteAsync(Path.Combine(path, InputsFolder, sha256), "--out", content.CopyToAsync);
        }

        await OutFolder.WriteTextAsync(QuestionPath, record.ToText());
    }

    public Question ReadQuestion() => Record.Open(Reopen);

    public object ReadAnswer() =>
        IsAnswered
            ? Answers.Parse(Kind!.Value, TextOf(ResultPath), ResultPath)
            : throw new BadInputException($"{path} has not finished. Finish it with 'twin resume {path}'.");

    public void RemoveUnkept()
    {
        var unkept = Path.Combine(path, UnkeptFolder);
        if (Directory.Exists(unkept) && Directory.GetFiles(unkept, "*", SearchOption.AllDirectories).Length == 0)
        {
            Directory.Delete(unkept, recursive: true);
        }
    }

    /// <summary>Call it once the runs are gone.</summary>
    public void DeleteOwnFiles()
    {
        RemoveUnkept();
        DeleteIn(path);
    }

    private static IEnumerable<string> RunFoldersIn(string folder) =>
        Directory.Exists(folder)
            ? Directory.GetDirectories(folder).Where(OutFolder.HoldsRunOrResult).Order(StringComparer.Ordinal)
            : [];

    private static string TextOf(string file) => Encoding.UTF8.GetString(UserFiles.Read(file, "RUN").Content);

    private static string HashOf(InputFile file)
    {
        using var content = file.Open();
        return Convert.ToHexStringLower(SHA256.HashData(content));
    }

    private InputFile Reopen(KeptFile kept)
    {
        var copyPath = Path.Combine(path, InputsFolder, Path.GetFileName(kept.Sha256));
        var copy = UserFiles.ReadOrStream(copyPath, $"The copy of {kept.File.ShortName}");
        return HashOf(copy) == kept.Sha256
            ? kept.File with
            {
                Content = copy.Content,
                Streamed = copy.Streamed,
            }
            : throw new BadInputException(
                $"{copyPath} is no longer the copy of {kept.File.ShortName}. Put that file in its place."
            );
    }
}
