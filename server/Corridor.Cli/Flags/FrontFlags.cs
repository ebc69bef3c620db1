using System.CommandLine;
using Corridor.V1;

namespace Corridor.Cli.Flags;

/// <summary>The flags that say which points of a front to find.</summary>
internal sealed class FrontFlags
{
    private readonly Option<FrontMethod> _method = FlagParsers.Choice<FrontMethod>("--method", "Which routes to find.");

    private readonly Option<double?> _budget = FlagParsers.NotNegative(
        "--budget", "COST", "Find only the route of least cost_1 whose cost_2 is at most this.");

    private readonly Option<double?> _maxGap = FlagParsers.NotNegative(
        "--max-gap", "FRACTION", "Stop at this proven gap. A complete front then has only the routes that it needs.");

    private readonly Option<int> _maxPoints = FlagParsers.Positive<int>(
        "--max-points", "N", "Stop at this many routes.");

    private readonly Option<double> _timeLimit = FlagParsers.Positive<double>(
        "--time-limit", "SECONDS", "Stop after this long.");

    private readonly Option<double> _memoryLimit = FlagParsers.Positive<double>(
        "--memory-limit", "MB", "The most memory for unsupported routes. [default: half of the machine's]");

    public FrontFlags(Command command)
    {
        _maxGap.Aliases.Add("--tolerance");
        command.AddAll(_method, _budget, _maxGap, _maxPoints, _timeLimit, _memoryLimit);
    }

    public TRequest Fill<TRequest>(TRequest request, ParseResult parsed)
        where TRequest : IFrontRequest
    {
        request.Method = parsed.GetValue(_method);
        request.Limits = new FrontLimits
        {
            MaxGap = parsed.GetValue(_maxGap) ?? 0,
            MaxPoints = parsed.GetValue(_maxPoints),
            TimeLimitSeconds = parsed.GetValue(_timeLimit),
            MemoryLimitMegabytes = parsed.GetValue(_memoryLimit),
        };
        parsed.IfGiven(_budget, value => request.Budget = value);
        return request;
    }
}
