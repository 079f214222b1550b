namespace GeoIntensity.IO.Reading.Dates;

/// <summary>A part of a date that has a column to itself, coarsest first.</summary>
internal enum DatePart
{
    Year,
    Quarter,
    Month,
    Week,
    Day,
    Time,
}

/// <summary>What columns of years, months and the like are called.</summary>
internal static class PartNames
{
    /// <summary>For each part, its whole words, and then the endings of compounds such as UJAHR and 발생년.</summary>
    private static readonly (string[] Words, string[] Endings)[] Names =
    [
        Spelled("yr yyyy fy ano anio any annee an anno ar rok yil tahun год", "year jahr jaar 年 年度 年份 년 년도 연도"),
        Spelled("q qtr trimestre trim kvartal kwartal квартал", "quarter quartal kwartaal 季 季度 四半期 분기"),
        Spelled("mon mo mes mois mese manad miesiac ay bulan месяц", "month monat maand 月 月份 월"),
        Spelled("wk kw semana setmana semaine settimana vecka uke uge tydzien hafta неделя", "week woche 週 周 주 주차"),
        Spelled("day dy dd iday dia jour tag giorno dag dzien gun tanggal день", "日 일"),
        Spelled("time hr hora heure ora uur tijd tid godzina saat время час", "hour stunde uhrzeit 時 时 時刻 시 시각"),
    ];

    /// <summary>The finest part that a name mentions, so "day of month" is a day. A day of the week is no part.</summary>
    public static DatePart? Of(string name)
    {
        var words = Spelling.Words(name);
        bool Mentions(DatePart part)
        {
            var (whole, endings) = Names[(int)part];
            bool HasEnding(string word) => endings.Any(end => word.EndsWith(end, StringComparison.Ordinal));
            return words.Exists(word => whole.Contains(word) || HasEnding(word));
        }

        var parts = Array.FindAll(Enum.GetValues<DatePart>(), Mentions);
        return parts is [] or [.., DatePart.Week, DatePart.Day] ? null : parts[^1];
    }

    private static (string[] Words, string[] Endings) Spelled(string words, string endings) =>
        (words.Split(' '), endings.Split(' '));
}
