import type { Reporter, TestCase, TestError, TestResult } from '@playwright/test/reporter';
import { execFileSync } from 'node:child_process';
import { cpus, loadavg, totalmem, type } from 'node:os';
import { findBrowser } from '../../scripts/browser/find-browser.ts';

/** Puts the hardware and the benchmarks' tables on stdout, fit to paste, and everything else on stderr. */
export default class MarkdownReporter implements Reporter {
  onBegin() {
    const browser =
      process.platform === 'win32' ? '' : execFileSync(findBrowser() ?? '', ['--version'], { stdio: 'pipe' });
    const machine = `${cpus()[0]?.model.trim()}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}`;
    const version = /^[^\d]*[\d.]+/.exec(String(browser))?.[0] ?? findBrowser();
    console.log(`Hardware: ${machine}. Node ${process.versions.node}, ${version}. Load ${loadavg()[0]?.toFixed(1)}.\n`);
  }

  onStdOut(chunk: string | Buffer) {
    process.stdout.write(chunk);
  }

  onStdErr(chunk: string | Buffer) {
    process.stderr.write(chunk);
  }

  onTestEnd(test: TestCase, result: TestResult) {
    console.error(`[${test.title}: ${result.status} in ${Math.round(result.duration / 1000)} s]\n`);
    result.errors.forEach(this.onError);
  }

  onError(error: TestError) {
    console.error(error.stack ?? error.message ?? error.value);
  }
}
