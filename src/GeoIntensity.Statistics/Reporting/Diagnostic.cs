using System.Collections.ObjectModel;
using System.ComponentModel;
using System.Globalization;

namespace GeoIntensity;

/// <summary>How much a <see cref="Diagnostic"/> matters.</summary>
public enum Severity
{
    /// <summary>Something was detected, guessed, mended or left out.</summary>
    Note,

    /// <summary>The result may mislead.</summary>
    Warning,

    /// <summary>There is no result.</summary>
    Error,
}

/// <summary>A note, warning or error, as facts and as words. Two are equal when they say the same of one place.</summary>
public sealed record Diagnostic
{
    /// <summary>A stable name for the kind of finding, such as <c>stray-date</c>.</summary>
    public required string Code { get; init; }

    /// <summary>How much it matters.</summary>
    public required Severity Severity { get; init; }

    /// <summary>
    /// The message as a composite format, where <c>{0}</c> stands for the first of <see cref="Options"/>.
    /// </summary>
    public required string Template
    {
        get;
        init
        {
            field = value;
            ValueSpans = null;
        }
    }

    /// <summary>
    /// The parts of <see cref="Template"/> that are values, such as a file's name, in order. The rest is wording. Null
    /// where that is not known, as after the template is set.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public IReadOnlyList<Range>? ValueSpans { get; init; }

    /// <summary>The file or source that it is about.</summary>
    public string? File { get; init; }

    /// <summary>The row or feature number that a user sees in the file.</summary>
    public long? Row { get; init; }

    /// <summary>The column or attribute that it is about.</summary>
    public string? Field { get; init; }

    /// <summary>The groups that it is about; empty where it is about the whole run.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>
    /// The evidence, by names in snake case. A value is a <see cref="string"/>, <see cref="bool"/>, <see cref="long"/>,
    /// <see cref="double"/> or list of strings. Dates are ISO strings.
    /// </summary>
    public IReadOnlyDictionary<string, object> Values { get; init; } = ReadOnlyDictionary<string, object>.Empty;

    /// <summary>The options that the message names: those at fault, and those that mend it.</summary>
    public IReadOnlyList<OptionMention> Options { get; init; } = [];

    /// <summary>Whole sentences, which name options as the command line does.</summary>
    public string Message => Describe(option => option.ToString());

    /// <summary>
    /// The message for a programmer: it names properties, such as <c>GridOptions.CellSize</c>, in place of flags.
    /// </summary>
    public string LibraryMessage => Describe(option => PropertyNames.Of(option.Name, option.Value));

    /// <summary>The message, with the caller's own names for the options, such as a dialog's labels.</summary>
    /// <param name="nameOf">Words one option.</param>
    public string Describe(Func<OptionMention, string> nameOf) =>
        string.Format(CultureInfo.InvariantCulture, Template, [.. Options.Select(nameOf)]);

    /// <inheritdoc/>
    public bool Equals(Diagnostic? other) => other is not null && Identity() == other.Identity();

    /// <inheritdoc/>
    public override int GetHashCode() => Identity().GetHashCode();

    /// <summary>The message.</summary>
    public override string ToString() => Message;

    private (string, Severity, string, string?, long?, string?) Identity() =>
        (Code, Severity, Message, File, Row, Field);
}
