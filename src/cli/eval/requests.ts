import {nameOfFile, readText} from '../files.js';
import {Misuse} from '../usage.js';

/** Each calls for an interface, and none names a component. */
export const BUILT_IN_REQUESTS = [
  'I need a form to book a table: name, phone, date, time and the size of the party, which is at most 8.',
  'Our revenue from January to June was 42k, 45k, 39k, 51k, 58k and 63k euros. Show me how it is going.',
  'Four of us had dinner for $186.40. Let me adjust the tip and see what each one owes.',
  'Give me a packing list for three days of hiking that I can tick off and add to.',
  'Compare three plans side by side, and let me choose one: Free (1 user, 2 GB), Team ($12, 10 users, 100 GB) and Business ($40, 50 users, 1 TB).',
  'Make a sign-up form. The email must be valid, the password at least 10 characters long, and the terms accepted.',
  'Show these tickets so that I can search and sort them: #311 Login loop, high, Mara; #312 Typo on invoice, low, Jon; #315 Export times out, high, Priya; #318 Dark mode, medium, unassigned.',
  'What would I pay each month on a loan of £240,000 over 25 years? Let me play with the rate and the term.',
  'Plan a Saturday in Lisbon for me, with the stops in order and where each one is.',
  'pancake recipe pls, and let me change how many people its for',
  'Quiz me on the solar system with three multiple-choice questions, and show my score.',
  'A settings page for notifications: email, push and SMS on or off, quiet hours, and a daily or weekly digest.',
  'Where is my parcel? It was ordered on 3 March, packed on the 4th, left Leipzig on the 5th and is due on the 8th. Show it as a shop would.',
  'Build a support dashboard: 128 open tickets (up 12%), first reply in 42 minutes (down 8%), 94% satisfied, and tickets by channel: email 61, chat 44, phone 23.',
  'Walk me through an insurance claim one step at a time: my details, what happened, and a review before I send it.',
  'I earn 3,200 a month. Rent is 1,100, food 450, transport 120 and fun 300. Let me edit these and see what is left.',
  'Show how to read a JSON file in Python, JavaScript and Go, so that I can switch between them and copy the code.',
  'Let me delete my account. Warn me of what I will lose, ask why I am leaving, and make me confirm it.',
  'Ich möchte Urlaub beantragen: Zeitraum, Art des Urlaubs und Vertretung. Zeig mir auch, wie viele Tage das sind.',
  '研修後のアンケートを作ってください。満足度は5段階で、良かった点は複数選択、最後に自由記述欄をお願いします。',
];

/** One request a line. Empty lines are skipped. */
export async function readRequests(file: string): Promise<string[]> {
  const lines = (await readText(file)).split('\n');
  const garbled = lines.findIndex((line) => /[\0\ufffd]/.test(line));
  if (garbled >= 0)
    throw new Misuse(`Line ${garbled + 1} of ${nameOfFile(file)} is not UTF-8. Save it as that.`);
  const requests = lines.map((line) => line.trim()).filter(Boolean);
  if (!requests.length) throw new Misuse(`${nameOfFile(file)} has no request. Write one a line.`);
  return requests;
}
