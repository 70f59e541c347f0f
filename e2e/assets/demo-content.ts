// The content of the demo package: a test run against a web shop that does not exist.

export const SHOT = { width: 1100, height: 560 };

const text = (x, y, size, content, extra = '') =>
  `<text x="${x}" y="${y}" font-size="${size}" ${extra}>${content}</text>`;

function shopPage({ path, heading, message, colour, rows }) {
  const lines = rows.map(([label, value], at) => {
    const y = 330 + 48 * at;
    return `${text(190, y, 18, label)}${text(910, y, 18, value, 'text-anchor="end"')}<path d="M190 ${y + 18}H910" stroke="#e3e5ea"/>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${SHOT.width}" height="${SHOT.height}" font-family="Noto Sans, sans-serif" fill="#22262e">
    <rect width="100%" height="100%" fill="#f7f7f5"/><rect width="100%" height="48" fill="#e4e6ea"/>
    <rect x="150" y="9" width="800" height="30" rx="15" fill="#fff"/>${text(172, 29, 14, `shop.example.com${path}`, 'fill="#565e6c"')}
    <rect y="48" width="100%" height="60" fill="#20343f"/>${text(150, 86, 21, 'Example Shop', 'fill="#fff" font-weight="700"')}
    <rect x="150" y="136" width="800" height="390" rx="10" fill="#fff" stroke="#e3e5ea"/>${text(190, 194, 28, heading, 'font-weight="700"')}
    <rect x="190" y="220" width="720" height="54" rx="6" fill="${colour}" opacity=".12"/>${text(210, 254, 18, message, `fill="${colour}"`)}
    ${lines.join('')}</svg>`;
}

export const PAID = shopPage({
  path: '/checkout/done',
  heading: 'Thank you for your order',
  message: 'Payment accepted. Order 17 is on its way.',
  colour: '#17692f',
  rows: [
    ['Teapot, 1.2 l', '€ 34.00'],
    ['Green tea, 100 g', '€ 8.50'],
    ['Total', '€ 42.50'],
    ['Card', '4111 1111 1111 1111'],
  ],
});

export const REFUSED = shopPage({
  path: '/orders/17/refund',
  heading: 'Refund order 17',
  message: 'Something went wrong. Please try again later.',
  colour: '#b3261e',
  rows: [
    ['Paid by card', '€ 42.50'],
    ['Refunded so far', '€ 0.00'],
    ['To refund', '€ 42.50'],
  ],
});

/** The action, the expected result, the status and the actual result. */
export const STEPS = {
  'Pay by card': [
    ['Put a teapot and some tea into the basket', 'The total is € 42.50', 'pass'],
    ['Press Pay and enter the test card', 'The order is confirmed', 'pass'],
  ],
  'Refund an order': [
    ['Open order 17', 'It shows as paid', 'pass'],
    ['Press Refund', '€ 42.50 is credited', 'fail', 'The page says that something went wrong'],
  ],
  'Pay by invoice': [
    ['Put a teapot into the basket', 'The total is € 34.00'],
    ['Choose Invoice and confirm', 'The order is confirmed'],
    ['Open the mail from the shop', 'The invoice is attached'],
  ],
};

export const TOTALS = '| Check | Expected | Seen |\n|---|--:|--:|\n| **Total** | € 42.50 | € 42.50 |\n';

export const EXCHANGE = [
  'POST /api/refunds HTTP/1.1\r\nHost: shop.example.com\r\nContent-Type: application/json\r\n\r\n{"order":17,"amount":4250}',
  'HTTP/1.1 500 Internal Server Error\r\nContent-Type: application/json\r\n\r\n{"error":"ledger closed","retry":false}',
].join('\x1e');

export const LOG =
  '10:31:02 INFO  refund requested order=17\n10:31:02 WARN  ledger for 2026-02 is closed\n10:31:02 ERROR refund failed: LedgerClosed\n';
