using GeoIntensity.Periods;

namespace GeoIntensity.Checks;

/// <summary>Looks for one kind of fault in the record. <see cref="RecordChecks"/> lists them all.</summary>
internal interface IRecordCheck
{
    IEnumerable<Finding> Examine(RecordFacts record);
}

/// <summary>What a check found, and what it does about it.</summary>
/// <param name="Diagnostic">Null for a mend that is not worth a word.</param>
internal sealed record Finding(Diagnostic? Diagnostic)
{
    /// <summary>When recording really ran, where the cause is plain.</summary>
    public Func<Recording, Recording>? Mend { get; init; }

    /// <summary>The days that it concerns, so that a run which uses none of them can keep quiet. Empty: all.</summary>
    public IReadOnlyList<DateSpan> Days { get; init; } = [];
}
