using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Inputs.Resolving;

/// <summary>A meter or a driver as it was read, or why it could not be.</summary>
/// <param name="Id">What its file calls it, if anything.</param>
/// <param name="IsOneOfMany">Whether its file holds others.</param>
internal sealed record Candidate<T>(Source Source, string? Id, bool IsOneOfMany)
    where T : class
{
    public T? Value { get; private init; }

    public BadInputException? Refusal { get; private init; }

    /// <summary>For messages.</summary>
    public string Name => IsOneOfMany && Id is not null ? Id : Source.File.ShortName;

    public Candidate<T> Reading(Func<T> read)
    {
        try
        {
            return this with { Value = read() };
        }
        catch (BadInputException refusal)
        {
            return this with { Refusal = refusal };
        }
    }
}

/// <summary>A run's meters or drivers: those that can be used, and the homes that follow them.</summary>
internal sealed class Candidates<T>
    where T : class
{
    /// <summary>So that a message stays readable.</summary>
    public const int MostListed = 200;

    /// <summary>Where more than this share has faults, the fault is the file's, such as a wrong zone.</summary>
    private const double MostFaultyShare = 0.1;

    private readonly string _noun;
    private readonly Scenario _scenario;
    private readonly Provenance _provenance;

    /// <param name="column">Of the list of homes.</param>
    public Candidates(List<Candidate<T>> all, string column, Scenario scenario, Provenance provenance)
    {
        _noun = column == Dealer.Load ? "meter" : "driver";
        _scenario = scenario;
        _provenance = provenance;
        Usable = all.FindAll(candidate => candidate.Refusal is null);
        var leftOut = all.FindAll(candidate => candidate.Refusal is not null);
        var faulty = leftOut.FindAll(candidate => !candidate.Source.HasTooLittle);
        if (faulty.Count > MostFaultyShare * all.Count)
        {
            throw faulty[0].Refusal!;
        }

        if (Usable.Count == 0 && all.Count > 0)
        {
            var others = all.Count > 1 ? $" None of the {Words.Count(all.Count, _noun)} can be used." : "";
            throw new BadInputException(all[0].Refusal!.Message + others);
        }

        Names = NamesOf(Usable);
        var dealer = new Dealer(column, Names);
        RefuseIfListed(leftOut, dealer, column);
        Homes = dealer.Deal(scenario);
        if (all.Count == 0 && dealer.NamesIn(scenario)?.Any(name => name.Length > 0) == true)
        {
            provenance.Warn($"The list of homes has a column {column}, which has no effect without {column} files.");
        }
        NoteLeftOut(leftOut.FindAll(candidate => candidate.Source.HasTooLittle), "with too little data");
        NoteLeftOut(faulty, "with faults");
    }

    public List<Candidate<T>> Usable { get; }

    public SourceName[] Names { get; }

    /// <summary>Each home's place among the usable.</summary>
    public Dealt[] Homes { get; }

    /// <summary>The most shifts that the copies could use.</summary>
    /// <param name="weeksOf">How many weeks one holds, and so in how many ways it can be moved.</param>
    public int ShiftsWanted(Func<T, int> weeksOf)
    {
        var reused = Homes.Where(home => home.Copy > 0).ToList();
        if (reused.Count == 0 || _scenario.ReuseInputs == InputReuse.AsIs)
        {
            return 1;
        }

        var fewestWeeks = reused.Select(home => home.Source).Distinct().Min(source => weeksOf(Usable[source].Value!));
        return Math.Clamp(Math.Min(reused.Max(home => home.Copy) + 1, fewestWeeks), 1, SourceList.MostShifts);
    }

    /// <summary>Says where homes are too few for the sources, or so many that copies move in step.</summary>
    public void NoteUse(int shifts, Spelling spelling)
    {
        var used = Homes.DistinctBy(home => home.Source).Count();
        if (used < Usable.Count)
        {
            var what = Usable.Exists(candidate => candidate.IsOneOfMany) ? $"{_noun}s" : $"{_noun} files";
            _provenance.Warn(
                $"The homes use only {used} of the {Usable.Count} {what}. Each takes one; "
                    + $"to use them all, {spelling.Setting($"homes={Usable.Count}")}."
            );
        }

        var share = $"{Words.Count(Homes.Length, "home")} share {Words.Count(used, _noun)}";
        if (Array.Exists(Homes, home => home.Copy >= shifts))
        {
            var remedy =
                _scenario.ReuseInputs == InputReuse.AsIs
                    ? $"To move each copy by whole weeks, {spelling.Setting("reuseInputs=shifted")}."
                    : $"reuseInputs can move these in only {Words.Count(shifts, "way")}. "
                        + $"Give more or longer {_noun}s' files.";
            _provenance.Warn($"{share}, so copies move in step and overstate the peak. {remedy}");
        }
        else if (shifts > 1)
        {
            _provenance.Warn($"{share}; each reuse is moved by up to {Words.Count(shifts / 2, "whole week")}.");
        }
    }

    private static SourceName[] NamesOf(List<Candidate<T>> candidates)
    {
        var ids = candidates
            .Where(candidate => candidate.IsOneOfMany)
            .CountBy(candidate => candidate.Name)
            .ToDictionary();
        string NameOf(Candidate<T> candidate) =>
            candidate switch
            {
                { IsOneOfMany: false } or { Id: null } => candidate.Source.File.ShortName,
                _ when ids[candidate.Name] > 1 => $"{candidate.Source.File.ShortName}#{candidate.Id}",
                _ => candidate.Id,
            };
        return
        [
            .. candidates.Select(candidate => new SourceName(
                NameOf(candidate),
                candidate.Source.File.Name,
                candidate.Id
            )),
        ];
    }

    /// <summary>Another customer's data must not stand in for one that the list of homes names.</summary>
    private void RefuseIfListed(List<Candidate<T>> leftOut, Dealer usable, string column)
    {
        var unusable = new Dealer(column, NamesOf(leftOut));
        foreach (var (home, name) in (usable.NamesIn(_scenario) ?? []).Take(_scenario.Homes).Index())
        {
            if (name.Length > 0 && usable.Find(name) is [] && unusable.Find(name) is [var found, ..])
            {
                throw new BadInputException(
                    $"Home {home}'s {_noun} {Words.Quote(name)} cannot be used, so take it off the list of homes. "
                        + leftOut[found].Refusal!.Message
                );
            }
        }
    }

    private void NoteLeftOut(List<Candidate<T>> leftOut, string why)
    {
        if (leftOut.Count > 0)
        {
            var names = Words.List(leftOut.Select(candidate => Words.Quote(candidate.Name)), MostListed);
            _provenance.Warn(
                $"Left out {Words.Count(leftOut.Count, _noun)} {why}: {names}. "
                    + $"For {Words.Quote(leftOut[0].Name)} in {leftOut[0].Refusal!.Message}"
            );
        }
    }
}
