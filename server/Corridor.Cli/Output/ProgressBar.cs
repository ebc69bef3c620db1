using System.Diagnostics;
using Corridor.V1;
using Spectre.Console;

namespace Corridor.Cli.Output;

/// <summary>Progress and notices on standard error: a bar on a terminal, and a line now and then in a log.</summary>
internal sealed class ProgressBar(IAnsiConsole? terminal, ProgressTask? task)
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(2);

    private readonly Stopwatch _sinceLogged = Stopwatch.StartNew();

    public static Task ShowAsync(Func<ProgressBar, Task> work) =>
        Console.IsErrorRedirected ? work(new ProgressBar(null, null)) : ShowOnTerminalAsync(work);

    public void Show(ISolveEvent next)
    {
        if (next.Notice is { } notice)
        {
            WriteLine($"Note: {notice.Message}");
        }
        else if (next.Progress is { } progress && task is not null)
        {
            task.Description = Markup.Escape(progress.Stage);
            task.Value = progress.Fraction;
        }
        else if (next.Progress is { } logged && _sinceLogged.Elapsed >= LogInterval)
        {
            WriteLine($"{100 * logged.Fraction,3:0}% {logged.Stage}");
            _sinceLogged.Restart();
        }
    }

    private static Task ShowOnTerminalAsync(Func<ProgressBar, Task> work)
    {
        var terminal = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        return terminal.Progress()
            .AutoClear(true)
            .Columns(new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn())
            .StartAsync(context => work(new ProgressBar(terminal, context.AddTask("Starting", maxValue: 1))));
    }

    private void WriteLine(string line)
    {
        if (terminal is null)
        {
            Console.Error.WriteLine(line);
        }
        else
        {
            terminal.WriteLine(line);
        }
    }
}
