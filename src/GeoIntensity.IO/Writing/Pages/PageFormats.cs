using GeoIntensity.IO.Presenting.Figure;
using GeoIntensity.IO.Presenting.Report;
using GeoIntensity.IO.Writing.Jobs;

namespace GeoIntensity.IO.Writing.Pages;

/// <summary>The report, as one web page.</summary>
internal sealed class ReportFormat : IOutputFormat
{
    public void Write(OutputJob job) =>
        job.Staging.WriteText(job.Path, writer => ReportPage.Write(writer, job.View, job.Findings, job.Cancellation));
}

/// <summary>The figure, as SVG.</summary>
internal sealed class FigureFormat : IOutputFormat
{
    public void Write(OutputJob job) =>
        job.Staging.WriteText(job.Path, writer => FigurePage.Write(writer, job.View, job.Findings, job.Cancellation));
}
