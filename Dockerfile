FROM python:3.11-slim

# LightGBM's wheel needs the OpenMP runtime.
RUN apt-get update \
    && apt-get install -y --no-install-recommends libgomp1 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system --uid 10001 catalog \
    && install -d -o catalog /data

COPY requirements.txt /src/
RUN pip install --no-cache-dir -r /src/requirements.txt
COPY . /src
RUN pip install --no-cache-dir --no-deps /src && rm -rf /src

USER catalog
ENV UNION_CATALOG_DATA=/data PYTHONUNBUFFERED=1
WORKDIR /data
EXPOSE 8000
CMD ["union-catalog", "serve", "--host", "0.0.0.0"]
