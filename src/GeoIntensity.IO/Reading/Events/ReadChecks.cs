using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.RowChecks;
using GeoIntensity.IO.Reading.Filters;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Events;

/// <summary>The checks that need a table's columns. They gather evidence during one read, and speak after it.</summary>
internal sealed class ReadChecks
{
    /// <summary>Up to this share of the rows, fractions are slips. Beyond it, the column holds weights or rates.</summary>
    private const double MostFractional = 0.01;

    private readonly EventColumns columns;
    private readonly EventReadOptions options;
    private readonly CoordinateSystem? crs;
    private readonly Dataset data;
    private readonly DateClauses? dateClauses;
    private readonly bool seeksRepeats;

    public ReadChecks(EventColumns columns, EventReadOptions options, CoordinateSystem? crs)
    {
        this.columns = columns;
        this.options = options;
        this.crs = crs;
        data = columns.Data;
        var isFiltered = columns.Dates is not null && columns.Filter.Clauses.Length > 0;
        var clauses = isFiltered ? new DateClauses(data, columns.Filter, columns.Dates!) : null;
        dateClauses = clauses is { Any: true } ? clauses : null;
        seeksRepeats = options.EventIdField is null;
        IdCandidates = seeksRepeats ? IdNames.Candidates(data, [.. columns.Plan.Columns, .. columns.Others]) : [];
    }

    /// <summary>The columns to read besides, in case one tells events apart.</summary>
    public int[] IdCandidates { get; }

    public ReadEvidence NewEvidence() => new(columns, dateClauses, IdCandidates);

    /// <summary>Notes the findings, and adds what the read has shown to the source's traits.</summary>
    public SourceTraits Run(ReadEvidence[] parts, SourceTraits traits)
    {
        var evidence = parts[0];
        Array.ForEach(parts[1..], evidence.Absorb);
        CheckCounts(evidence);
        if (dateClauses?.Settle(evidence.ByYears, evidence.ByAnyDate) is var (days, skipped))
        {
            traits = traits with { Days = days, SkippedDays = skipped };
        }

        if (evidence.Clocks is { } clocks)
        {
            data.Notes.AddRange(clocks.Findings(data.Name, data.Columns[columns.Dates!.Columns[^1]], options.Hours!));
        }

        if (evidence.Valid == 0)
        {
            var reason = WhyEmpty(evidence);
            data.Notes.Add(options.MayBeEmpty
                ? reason with { Severity = Severity.Note }
                : throw RowMessages.Refusal(reason));
            return traits;
        }

        columns.Filter.NoteUnmet();
        data.Notes.AddRange(RowLimits.Findings(data, evidence.Rows));
        NoteNames(evidence);
        var sample = evidence.Sampler.InOrder();
        NoteSeverity(evidence, sample.Select(row => row.Count));
        if (columns.Dates is { } dates)
        {
            data.Notes.AddRange(new UtcDays(data, dates, crs, sample).Findings(options.Hours is not null));
            data.Notes.AddRange(SwappedDays.Findings(data, dates, sample));
            data.Notes.AddRange(evidence.Renamed?.Findings() ?? []);
            data.Notes.AddRange(columns.Counts is { } counts ? RunningTotals.Findings(data, counts.Column, sample) : []);
        }

        if (!seeksRepeats)
        {
            return traits;
        }

        var place = columns.Plan.Columns;
        var read = new HashSet<int>([.. place, .. columns.Others, .. IdCandidates]);
        var repeats = new RepeatedRows(data, sample, evidence.Sampler.Sample.Rate, IdCandidates, traits.HasCounts)
        {
            SawAllFields = data.Table.Layout.Delimiter is not null || read.Count == data.Columns.Count,
        };
        int[] placeAndTime = place.Length == 0 ? [] : [.. place, .. columns.Dates?.Columns ?? []];
        data.Notes.AddRange(repeats.Findings(placeAndTime));
        return traits with { LikelyIdField = repeats.LikelyId };
    }

    private void CheckCounts(ReadEvidence evidence)
    {
        if (columns.Counts is not { Column: var column })
        {
            return;
        }

        var field = data.Columns[column];
        Sentence FirstOf(InvalidRowSample rows) => TableMessages.Cited(rows.Count!, data.At(rows.Number));
        if (evidence.Invalid.GetValueOrDefault(RowProblems.FractionalCount) is { } fractions)
        {
            data.Notes.Add(fractions.Rows > Math.Max(1, MostFractional * evidence.Kept)
                ? throw RowMessages.Weights(data.Name, field, fractions.Rows, FirstOf(fractions))
                : RowMessages.FewFractions(data.Name, field, fractions.Rows, FirstOf(fractions)));
        }

        if (evidence.Invalid.GetValueOrDefault(RowProblems.NegativeCount) is { } negatives)
        {
            data.Notes.Add(RowMessages.NegativeCounts(data.Name, field, negatives.Rows, FirstOf(negatives)));
        }
    }

    private void NoteSeverity(ReadEvidence evidence, IEnumerable<int> sampledCounts)
    {
        if (columns.Severity is { } severity)
        {
            data.Notes.AddRange(severity.Findings(isOneOfSeveral: options.MayBeEmpty));
            return;
        }

        Diagnostic?[] hints =
        [
            columns.Counts is { } counts
                ? SeverityHints.CountsAsWeights(data.Name, data.Columns[counts.Column], sampledCounts)
                : null,
            dateClauses is null ? SeverityHints.FewOfMany(options.Where, evidence.Matching, evidence.Rows) : null,
        ];
        data.Notes.AddRange(hints.OfType<Diagnostic>());
    }

    private void NoteNames(ReadEvidence evidence)
    {
        if (evidence.Multipoints > 0)
        {
            data.Notes.Add(RowMessages.SeveralPoints(evidence.Multipoints));
        }

        if (evidence.WithoutId > 0)
        {
            data.Notes.Add(RowMessages.RowsWithoutId(data.Columns[columns.Names.Id[0]], evidence.WithoutId));
        }

        if (columns.Names is { Group: { } group, JoinedGroups: { Count: > 0 } joined })
        {
            data.Notes.Add(RowMessages.GroupsJoined(data.Columns[group], joined));
        }
    }

    private Diagnostic WhyEmpty(ReadEvidence evidence)
    {
        if (evidence.Rows == 0)
        {
            return RowMessages.NoRows(data.Name);
        }

        if (evidence.Matching == 0)
        {
            return columns.Filter.NoMatch();
        }

        if (evidence.Kept == 0)
        {
            OptionMention[] hours = options.Hours is null ? [] : [EventFlags.Hours];
            OptionMention[] weekdays = options.Weekdays.Count == 0 ? [] : [EventFlags.Weekdays];
            OptionMention[] times = options.Shift is null ? [.. hours, .. weekdays] : [EventFlags.Shift];
            return ConditionMessages.NoneAtThoseTimes(data.Name, times, options.Where.Count > 0);
        }

        var (problem, first) = evidence.Invalid.MinBy(invalid => invalid.Value.Number);
        return RowMessages.NoRowUsable(data.Name, data.At(first.Number), problem, first.Values);
    }
}
