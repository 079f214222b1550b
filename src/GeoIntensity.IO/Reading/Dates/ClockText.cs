namespace GeoIntensity.IO.Reading.Dates;

/// <summary>Finds the time of day in a text, with its half of the day and its offset.</summary>
internal ref struct ClockText
{
    private const int LargestOffsetHours = 14;

    /// <summary>
    /// What may follow an hour, and then a minute: <c>10:15</c>, <c>10h15</c>, <c>10時15分</c>, <c>10시 15분</c>.
    /// </summary>
    private const string HourSigns = ":：時时点시";
    private const string MinuteSigns = ":：.分분m";

    private static readonly string[] Mornings = ["上午", "午前", "오전", "凌晨"];
    private static readonly string[] Afternoons = ["下午", "午後", "오후", "晚上"];

    private readonly ReadOnlySpan<char> text;
    private int at;

    private ClockText(ReadOnlySpan<char> text) => this.text = text;

    private readonly ReadOnlySpan<char> Rest => text[at..];

    /// <summary>The time in a value that may hold a date too; null where it has none.</summary>
    public static Clock? Parse(ReadOnlySpan<char> text) => text.Length <= DateText.LongestText
        ? new ClockText(DateText.PlainCopy(text, stackalloc char[text.Length])).Find()
        : null;

    private static bool HasAny(ReadOnlySpan<char> text, string[] words)
    {
        foreach (var word in words)
        {
            if (text.Contains(word, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    private Clock? Find()
    {
        // The numbers of a date that have gone by. Eight digits are all three.
        var numbers = 0;
        while (Rest.IndexOfAnyInRange('0', '9') is >= 0 and var skipped)
        {
            at += skipped;
            var before = at > 0 ? text[at - 1] : '\0';
            var (value, digits) = Number();
            var standsApart = before is ' ' or 'T';
            if (digits <= 2 && before != '+' && FollowsAnHour(dotServes: standsApart && numbers >= 2))
            {
                return AfterHour(value);
            }

            if (standsApart && numbers >= 3 && digits is 1 or 2 or 4 or 6)
            {
                return Compact(value, digits);
            }

            numbers += digits == 8 ? 3 : 1;
        }

        return null;
    }

    private readonly bool FollowsAnHour(bool dotServes) => Rest switch
    {
        [var sign, ..] when HourSigns.Contains(sign) => true,
        ['h' or 'H'] or ['h' or 'H', ' ' or (>= '0' and <= '9'), ..] => true,
        ['.', >= '0' and <= '9', >= '0' and <= '9', .. var after] => dotServes || HalfOfDay(after) is not null,
        _ => HalfOfDay(Rest) is not null,
    };

    private Clock? AfterHour(int hour)
    {
        var minute = Rest is [var sign, ..] && (HourSigns.Contains(sign) || sign is 'h' or 'H' or '.') ? NextPart() : 0;
        var hasSeconds = Rest is [var next, ..] && MinuteSigns.Contains(next);
        return Finish(hour, minute, hasSeconds ? NextPart() : 0);
    }

    private Clock? Compact(int value, int digits) => digits switch
    {
        6 => Finish(value / 10_000, value / 100 % 100, value % 100),
        4 => Finish(value / 100, value % 100, 0),
        _ => Finish(value, 0, 0),
    };

    private Clock? Finish(int hour, int minute, int second)
    {
        if (Rest is ['.' or ',' or ':', >= '0' and <= '9', ..])
        {
            _ = NextPart();
        }

        if ((HalfOfDay(Rest) ?? HalfOfDayBefore()) is { } half && hour <= 12)
        {
            hour = (hour % 12) + half;
        }

        return Clock.At(hour, minute, second) is { } clock ? clock with { Offset = Offset() } : null;
    }

    /// <summary>0 for AM and 12 for PM, also as <c>a.m.</c> and <c>p. m.</c></summary>
    private static int? HalfOfDay(ReadOnlySpan<char> rest)
    {
        if (rest.TrimStart(' ') is not [('a' or 'A' or 'p' or 'P') and var letter, .. var after]
            || after.TrimStart(". ") is not ['m' or 'M', .. var end]
            || (end.Length > 0 && char.IsLetter(end[0])))
        {
            return null;
        }

        return letter is 'p' or 'P' ? 12 : 0;
    }

    private readonly int? HalfOfDayBefore()
    {
        if (!text.ContainsAnyExceptInRange('\0', '\u007F'))
        {
            return null;
        }

        if (HasAny(text, Afternoons))
        {
            return 12;
        }

        return HasAny(text, Mornings) ? 0 : null;
    }

    /// <summary>Abbreviations such as CST mean several things, so they give none.</summary>
    private int? Offset()
    {
        at = text.Length - Rest.TrimStart(" aApPmM.").Length;
        var isUtc = Rest is ['Z' or 'z'] or ['Z', ' ' or '[', ..] || Rest.StartsWith("UTC") || Rest.StartsWith("GMT");
        at = text.Length - Rest.TrimStart("UTCGMT").Length;
        if (Rest is not [('+' or '-') and var sign, >= '0' and <= '9', ..])
        {
            return isUtc ? 0 : null;
        }

        at++;
        var (value, digits) = Number();
        var hours = digits > 2 ? value / 100 : value;
        var minutes = digits > 2 ? value % 100 : 0;
        minutes += Rest is [':', ..] ? NextPart() : 0;
        var seconds = ((hours * 60) + minutes) * 60 * (sign == '-' ? -1 : 1);
        return hours <= LargestOffsetHours && minutes < 60 ? seconds : null;
    }

    /// <summary>Passes over one sign, and reads the number after it; 0 if there is none.</summary>
    private int NextPart()
    {
        at += Rest is [_, ' ', >= '0' and <= '9', ..] ? 2 : 1;
        return Number().Value;
    }

    private (int Value, int Digits) Number()
    {
        const int MostDigits = 8;
        var start = at;
        var value = 0;
        for (; at < text.Length && char.IsAsciiDigit(text[at]); at++)
        {
            value = at - start < MostDigits ? (value * 10) + (text[at] - '0') : value;
        }

        return (value, at - start);
    }
}
