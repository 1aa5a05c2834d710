using System.CommandLine;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Irs.Cli;

namespace Irs.Bench.Commands;

internal static class HostCommand
{
    public const string Name = "host";

    public static Command Create(Shell shell)
    {
        var command = new IrsCommand(Name, "Time a fix on this computer beside the double-precision reference, with BenchmarkDotNet.", $"{Help.Invocation} {Name}");
        command.SetAction(_ =>
        {
            shell.Note("Timing four estimators; this takes about a minute.");
            IConfig config = ManualConfig.CreateEmpty()
                .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(6).WithIterationCount(10))
                .AddLogger(NullLogger.Instance)
                .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "BenchmarkDotNet"))
                .WithOptions(ConfigOptions.DisableLogFile);
            Summary summary = BenchmarkRunner.Run<HostBenchmarks>(config);
            if (summary.Reports.IsEmpty || summary.Reports.Any(report => report.ResultStatistics is null))
            {
                throw new InvalidOperationException($"BenchmarkDotNet gave no result. {string.Join(' ', summary.ValidationErrors.Select(error => error.Message))}");
            }

            double reference = summary.Reports.Single(report => report.BenchmarkCase.Descriptor.Baseline).ResultStatistics!.Median;
            shell.Table(["Estimator", "Fixes a second", "µs a fix", "± µs", "Times faster"], summary.Reports.Select(report => new[]
            {
                report.BenchmarkCase.Descriptor.WorkloadMethodDisplayInfo.Trim('\''),
                $"{1e9 / report.ResultStatistics!.Median:N0}",
                $"{report.ResultStatistics.Median / 1e3:N1}",
                $"{report.ResultStatistics.StandardDeviation / 1e3:N1}",
                $"{reference / report.ResultStatistics.Median:N1}",
            }));
            shell.Print($"{summary.HostEnvironmentInfo.Cpu.Value.ProcessorName}, {summary.HostEnvironmentInfo.RuntimeVersion}");
            return 0;
        });
        return command;
    }
}
