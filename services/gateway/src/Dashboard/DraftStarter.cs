using System.Text.Json;
using Google.Protobuf;
using Twin.Contracts;
using Twin.Gateway.Api;
using Twin.Kernel;
using Twin.Protocol;
using Twin.Questions;
using V1 = Twin.Api.V1;

namespace Twin.Gateway.Dashboard;

/// <summary>One of the two is set.</summary>
internal sealed record Started(string? RunId, string? QuestionId);

/// <summary>
/// Starts what the form holds. It becomes the API's own request first, so both are read and checked alike.
/// </summary>
internal sealed class DraftStarter(IRuns runs, QuestionDesk desk, Uploads uploads, ServerSettings settings)
{
    private const string Prices = "prices";

    /// <summary>The form opens the field that a message names so.</summary>
    private static readonly Spelling InTheForm = new(
        "the {input} file",
        "the {option} of the {input} file",
        "set {setting}"
    );

    public async Task<Started> StartAsync(Draft draft)
    {
        var request = new V1.SubmitRequest { Scenario = draft.Scenario ?? "", Inputs = new() };
        var years = new List<InputFile>();
        var bytes = 0L;
        foreach (var use in draft.Files)
        {
            var file = await FileAsync(use);
            bytes += file.Content.Length;
            if (bytes > settings.RequestBytes)
            {
                throw new BadInputException(ServerRules.RequestTooLarge(settings.RequestMb), Refusal.OverLimit);
            }

            if (draft.Kind == QuestionKind.Study && use.Input == Prices)
            {
                years.Add(Requests.Read(file, Prices)!);
            }
            else
            {
                Add(request.Inputs, use.Input, file);
            }
        }

        var read = Requests.Read(request);
        var run = read with
        {
            Settings = [.. read.Settings, .. draft.Settings],
            Files = read.Files with { Spelling = InTheForm },
        };
        var started = await StartAsync(draft, run, years);
        await uploads.RememberAsync(draft.Files);
        return started;
    }

    private static void Add(V1.Inputs inputs, string input, V1.InputFile file)
    {
        var field = V1.Inputs.Descriptor.Fields.InFieldNumberOrder().FirstOrDefault(known => known.JsonName == input)
            ?? throw new BadInputException("The form names an input that this server lacks. Load the page again.");
        if (field.IsRepeated)
        {
            ((ICollection<V1.InputFile>)field.Accessor.GetValue(inputs)).Add(file);
        }
        else if (input == "trips" && inputs.Trips is not null)
        {
            inputs.MoreTrips.Add(file);
        }
        else if (field.Accessor.HasValue(inputs))
        {
            throw new BadInputException($"{file.Name} is a second file of {input}, and a run takes one. Remove one.");
        }
        else
        {
            field.Accessor.SetValue(inputs, file);
        }
    }

    private async Task<Started> StartAsync(Draft draft, RunRequest run, List<InputFile> years)
    {
        if (draft.Kind is not { } kind)
        {
            var runId = RunRequest.NewRunId();
            await runs.SubmitAsync(runId, run);
            return new(runId, QuestionId: null);
        }

        var question = new Question(Question.NewId(), kind, run)
        {
            Vary = draft.Vary,
            Against = draft.Against,
            Prices = years,
        };
        await desk.AskAsync(question);
        return new(RunId: null, question.Id);
    }

    private async Task<V1.InputFile> FileAsync(UploadUse use)
    {
        var file = Messages.Parser.Parse<V1.InputFile>(JsonSerializer.Serialize(use.Options));
        file.Name = use.Name;
        file.Content = UnsafeByteOperations.UnsafeWrap(await uploads.ReadAsync(use.Sha256, use.Name));
        return file;
    }
}
