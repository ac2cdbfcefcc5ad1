-- A tour of Basalt's SQL. Run it with: basalt -f tour.sql
-- It needs an empty database, and writes three files named tour-* in the working folder.

-- Keys are enforced, and DECIMAL is exact.
CREATE TABLE products (
  id INTEGER PRIMARY KEY,
  name VARCHAR NOT NULL UNIQUE,
  price DECIMAL(8, 2) NOT NULL,
  tags VARCHAR[]
);
CREATE TABLE orders (product INTEGER NOT NULL, town VARCHAR, placed DATE, quantity INTEGER DEFAULT 1);

INSERT INTO products VALUES
  (1, 'tea', 4.50, ['drink', 'hot']),
  (2, 'juice', 3.00, ['drink']),
  (3, 'cake', 6.25, ['food']);
INSERT INTO orders VALUES
  (1, 'Oslo', '2025-01-05', 2),
  (1, 'Lima', '2025-01-20', 4),
  (2, 'Lima', '2025-02-02', 10),
  (1, 'Oslo', '2025-02-14', 6);
INSERT INTO orders (product, town, placed) VALUES (2, 'Oslo', '2025-03-01');

-- A view over a join.
CREATE VIEW sales AS
SELECT o.town, o.placed, p.name, o.quantity * p.price AS amount
FROM orders o JOIN products p ON p.id = o.product;

-- Totals by town, and the grand total.
SELECT coalesce(town, 'all') AS place, count(*) AS orders, sum(amount) AS revenue
FROM sales
GROUP BY ROLLUP (town)
ORDER BY revenue;

-- A running total over the months.
SELECT month(placed) AS month, sum(sum(amount)) OVER (ORDER BY month(placed)) AS so_far
FROM sales
GROUP BY month(placed)
ORDER BY 1;

-- QUALIFY filters on a window: each town's largest sale.
SELECT town, name, amount
FROM sales
QUALIFY rank() OVER (PARTITION BY town ORDER BY amount DESC) = 1
ORDER BY town;

-- What nobody has ordered.
SELECT name AS unsold FROM products p WHERE NOT EXISTS (FROM orders WHERE product = p.id);

-- Lists unnest into rows.
SELECT tag, string_agg(name, ' and ' ORDER BY name) AS products
FROM products, unnest(tags) t(tag)
GROUP BY tag
ORDER BY tag;

-- A transaction keeps the new price, and takes back the mistake.
BEGIN;
UPDATE products SET price = price + 0.50 WHERE name = 'tea';
SAVEPOINT priced;
DELETE FROM orders;
ROLLBACK TO SAVEPOINT priced;
COMMIT;
SELECT count(*) AS orders, sum(amount) AS revenue FROM sales;

-- Any query can be written to a file, and a file is read as a table.
COPY (FROM sales) TO 'tour-sales.parquet';
COPY orders TO 'tour-orders.csv';
COPY products TO 'tour-products.json';
SELECT name, sum(amount) AS revenue FROM 'tour-sales.parquet' GROUP BY name ORDER BY name;
SELECT p.name, sum(o.quantity) AS units
FROM read_csv('tour-orders.csv') o JOIN read_json('tour-products.json') p ON p.id = o.product
GROUP BY p.name
ORDER BY p.name;

-- A series makes data of any size.
SELECT n % 2 AS odd, count(*) AS numbers, sum(n) AS total
FROM generate_series(1, 1000000) g(n)
GROUP BY odd
ORDER BY odd;
