namespace GeoIntensity;

/// <summary>An option that a <see cref="Diagnostic"/> names.</summary>
public sealed record OptionMention
{
    /// <summary>Punctuation that no shell reads as anything but text.</summary>
    private const string PlainPunctuation = "-_.:/=+%,";

    /// <summary>Its flag on the command line, such as <c>--to</c>.</summary>
    public required string Name { get; init; }

    /// <summary>The value to give it, unquoted, or a placeholder in capitals such as <c>FILE</c>.</summary>
    public string? Value { get; init; }

    /// <summary>The option as one would type it.</summary>
    public override string ToString() => Value is null ? Name : $"{Name} {ForShell(Value)}";

    private static string ForShell(string value)
    {
        if (value.Length > 0 && value.All(c => char.IsLetterOrDigit(c) || PlainPunctuation.Contains(c)))
        {
            return value;
        }

        // Double quotes work in every shell, but leave these characters their meaning.
        bool staysText = value.AsSpan().IndexOfAny("\"$`\\") < 0;
        return staysText ? $"\"{value}\"" : $"'{value.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }
}
